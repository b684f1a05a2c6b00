package dev.faketenant.aadgraph;

import dev.faketenant.directory.Api;
import dev.faketenant.graph.GraphService;
import dev.faketenant.http.Call;
import dev.faketenant.http.JournalDraft;
import dev.faketenant.http.Reply;
import dev.faketenant.http.Threads;
import dev.faketenant.refusal.Failure;
import dev.faketenant.refusal.Refusal;
import dev.faketenant.tenant.Tenants;
import dev.faketenant.tenant.Transaction;
import dev.faketenant.token.Authenticator;
import dev.faketenant.token.Caller;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The face at {@code /{tenant}/…?api-version=}. It checks version, token, tenant and path. */
public final class AadGraph extends GraphService {
  private final Tenants tenants;

  private final Authenticator authenticator;

  /** Present while the parts of a change set are served. */
  private final @Nullable Transaction transaction;

  public AadGraph(Tenants tenants, Authenticator authenticator) {
    this(tenants, authenticator, null);
  }

  private AadGraph(
      Tenants tenants, Authenticator authenticator, @Nullable Transaction transaction) {
    super("aadgraph", Api.AAD_GRAPH, authenticator);
    this.tenants = tenants;
    this.authenticator = authenticator;
    this.transaction = transaction;
  }

  /** This face, with its writes going into a transaction. */
  AadGraph within(Transaction changes) {
    return new AadGraph(tenants, authenticator, changes);
  }

  @Override
  protected Uni<Reply> admit(Call call, JournalDraft draft) {
    // Until a token names its tenant, a refusal goes to the journal of the tenant in the URL.
    draft.tenant(tenants.find(call.firstSegment()));
    if (Metadata.isAsked(call)) {
      return Threads.onWorker(() -> withHeaders(call, Metadata.document(call)));
    }
    Version version = Version.of(call);
    Caller caller = authenticate(call, draft);
    List<String> segments = call.segments();
    if (segments.isEmpty()) {
      throw Failure.URL_INVALID.refusal();
    }
    boolean me = segments.get(0).equalsIgnoreCase("me");
    if (!me && !namesOwnTenant(segments.get(0), caller)) {
      throw otherTenant(caller);
    }
    if (AadBatch.isBatch(call)) {
      return Uni.createFrom().deferred(() -> AadBatch.answer(this, call, caller.tenant()));
    }
    return run(
        caller,
        () -> {
          List<String> path =
              AadPath.normalize(segments.subList(me ? 0 : 1, segments.size()), version, caller);
          if (!path.isEmpty() && AadPath.isUnimplemented(call.method(), path)) {
            throw Failure.NOT_IMPLEMENTED.refusal(call.method() + " " + call.rest());
          }
          Function<AadSession, Reply> handler =
              path.isEmpty() && call.method().equals("GET")
                  ? Metadata::sets
                  : AadRoutes.TABLE.find(call.method(), path);
          AadSession session =
              new AadSession(
                  call, caller, transaction == null ? caller.tenant() : transaction, version, path);
          return AadHeaders.add(call, version, session.answer(() -> handler.apply(session)));
        });
  }

  @Override
  protected Reply withHeaders(Call call, Reply reply) {
    return AadHeaders.add(call, reply);
  }

  @Override
  public Reply refuse(Call call, Refusal refusal) {
    return AadHeaders.add(call, AadErrors.of(call, refusal));
  }

  @Override
  public Reply fail(Call call, int status) {
    return AadHeaders.add(call, AadErrors.failure(call, status));
  }

  @Override
  protected Reply throttle(Call call, long seconds) {
    return AadHeaders.add(call, AadErrors.throttled(seconds));
  }

  @Override
  protected boolean isThrottleStatus(int status) {
    return status == 503;
  }
}
