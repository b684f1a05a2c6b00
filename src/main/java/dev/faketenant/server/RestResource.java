package dev.faketenant.server;

import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.OPTIONS;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import org.jboss.resteasy.reactive.server.Cancellable;

/**
 * The one REST resource. OData's paths are a grammar, with keys, casts and any letter case, and a
 * batch routes calls that have no socket, so each face matches paths against a table of its own.
 */
@Singleton
@Cancellable(false) // A real service finishes a request whose caller has given up.
@Path("/{path:.*}")
public final class RestResource {
  private final Exchanges exchanges;

  RestResource(Exchanges exchanges) {
    this.exchanges = exchanges;
  }

  @GET
  public Uni<Void> get(RoutingContext context) {
    return exchanges.serve(context);
  }

  @POST
  public Uni<Void> post(RoutingContext context) {
    return exchanges.serve(context);
  }

  @PUT
  public Uni<Void> put(RoutingContext context) {
    return exchanges.serve(context);
  }

  @PATCH
  public Uni<Void> patch(RoutingContext context) {
    return exchanges.serve(context);
  }

  /** Without this, Quarkus would answer by itself and list the other methods. */
  @OPTIONS
  public Uni<Void> options(RoutingContext context) {
    return exchanges.serve(context);
  }

  @DELETE
  public Uni<Void> delete(RoutingContext context) {
    return exchanges.serve(context);
  }
}
