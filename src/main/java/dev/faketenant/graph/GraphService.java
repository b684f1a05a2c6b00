package dev.faketenant.graph;

import dev.faketenant.directory.Api;
import dev.faketenant.http.Call;
import dev.faketenant.http.JournalDraft;
import dev.faketenant.http.Reply;
import dev.faketenant.http.Service;
import dev.faketenant.http.Threads;
import dev.faketenant.token.Authenticator;
import dev.faketenant.token.Caller;
import io.smallrye.mutiny.Uni;
import java.util.function.Supplier;

/** What the two Graph faces share: knowing the caller, and choosing a thread. */
public abstract class GraphService extends Service {
  /** Past this many objects a scan could hold an event loop up, so the work goes to a worker. */
  private static final int LARGE_TENANT = 5000;

  private final Authenticator authenticator;
  private final Api api;

  protected GraphService(String name, Api api, Authenticator authenticator) {
    super(name);
    this.api = api;
    this.authenticator = authenticator;
  }

  protected final Caller authenticate(Call call, JournalDraft draft) {
    Caller caller = authenticator.authenticate(call.header("Authorization"), api, draft::tenant);
    draft.caller(caller.name());
    return caller;
  }

  protected static Uni<Reply> run(Caller caller, Supplier<Reply> work) {
    return caller.tenant().directory().size() > LARGE_TENANT
        ? Threads.onWorker(work)
        : Threads.now(work);
  }
}
