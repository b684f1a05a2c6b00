package dev.faketenant.msgraph;

import dev.faketenant.directory.Api;
import dev.faketenant.graph.GraphService;
import dev.faketenant.http.Call;
import dev.faketenant.http.JournalDraft;
import dev.faketenant.http.Reply;
import dev.faketenant.refusal.Failure;
import dev.faketenant.refusal.Refusal;
import dev.faketenant.text.Names;
import dev.faketenant.token.Authenticator;
import dev.faketenant.token.Caller;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The face at {@code /v1.0}. The token names the tenant. */
public final class MsGraph extends GraphService {
  private static final String VERSION = "v1.0";
  private static final List<Map.Entry<String, String>> HEADERS =
      List.of(Map.entry("Cache-Control", "no-cache"));

  public MsGraph(Authenticator authenticator) {
    super("msgraph", Api.MS_GRAPH, authenticator);
  }

  public static boolean serves(Call call) {
    String first = call.firstSegment();
    return first.equalsIgnoreCase(VERSION) || first.equalsIgnoreCase("beta") || first.equals("v2");
  }

  @Override
  protected Uni<Reply> admit(Call call, JournalDraft draft) {
    Caller caller = authenticate(call, draft);
    if (!call.firstSegment().equalsIgnoreCase(VERSION)) {
      throw Failure.NOT_IMPLEMENTED.refusal(
          "the version '" + call.firstSegment() + "' of Microsoft Graph");
    }
    if (Batch.isBatch(call)) {
      return Uni.createFrom()
          .deferred(() -> Batch.answer(this, call))
          .map(reply -> withHeaders(call, reply));
    }
    return run(
        caller,
        () -> {
          MsPath path = MsPath.of(call.segments().subList(1, call.segments().size()), caller);
          if (path.counting() && !call.method().equals("GET")) {
            throw Failure.METHOD_NOT_ALLOWED.refusal();
          }
          Function<MsSession, Reply> handler =
              route(
                  MsRoutes.TABLE,
                  call,
                  path.segments(),
                  MissingRoutes.includes(call.method(), path.segments()));
          return withHeaders(call, handler.apply(new MsSession(call, caller, path)))
              .header("x-ms-resource-unit", cost(call, path.segments()));
        });
  }

  @Override
  public Reply refuse(Call call, Refusal refusal) {
    return withHeaders(call, MsErrors.of(call, refusal));
  }

  @Override
  public Reply fail(Call call, int status) {
    return withHeaders(call, MsErrors.failure(call, status));
  }

  @Override
  protected Reply throttle(Call call, long seconds) {
    return withHeaders(call, MsErrors.throttled(call));
  }

  private static Reply withHeaders(Call call, Reply reply) {
    return reply
        .sharing(HEADERS)
        .header("request-id", call.requestId())
        .header("client-request-id", call.clientRequestId());
  }

  /** What the request counts for against Microsoft's throttling limits. */
  private static String cost(Call call, List<String> path) {
    return switch (Names.fold(path.get(path.size() - 1))) {
      case "users", "applications" -> call.method().equals("GET") ? "2" : "1";
      case "getmembergroups" -> "2";
      case "members" -> path.get(0).equalsIgnoreCase("groups") ? "3" : "1";
      case "getbyids" -> "3";
      case "checkmembergroups" -> "4";
      default -> "1";
    };
  }
}
