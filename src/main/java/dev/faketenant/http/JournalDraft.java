package dev.faketenant.http;

import dev.faketenant.tenant.Fault;
import dev.faketenant.tenant.JournalEntry;
import dev.faketenant.tenant.Tenant;
import dev.faketenant.text.Names;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What is learnt about a call while it is served, for its tenant's journal. */
public final class JournalDraft {
  private static final int MAX_TEXT = 2048;
  private static final Pattern SECRET_PARAMETER =
      Pattern.compile(
          "(?i)(^|&)([^&=]{0,40}(?:secret|password|assertion|access_token|refresh_token|id_token|id_token_hint|key)=)[^&]*");

  private final Call call;
  private String path;
  private @Nullable Tenant tenant;
  private @Nullable String caller;
  private @Nullable String explanation;

  JournalDraft(Call call) {
    this.call = call;
    path = call.rest();
  }

  public void tenant(@Nullable Tenant identified) {
    tenant = identified;
  }

  /** Leaves out a tenant that stands between the version and the path. */
  public void skipSegment() {
    int next = path.indexOf('/', 1);
    path = next < 0 ? "/" : path.substring(next);
  }

  public void caller(String name) {
    caller = name;
  }

  public void explain(String reason) {
    explanation = reason;
  }

  @Nullable Fault takeFault() {
    return tenant == null ? null : tenant.faults().take(call.method(), path);
  }

  void record(String api, Reply reply) {
    if (tenant != null) {
      tenant
          .journal()
          .add(
              new JournalEntry(
                  tenant.clock().now(),
                  api,
                  cut(call.method()),
                  cut(path),
                  masked(cut(call.query())),
                  reply.status(),
                  caller == null ? null : cut(caller),
                  explanation == null ? null : cut(explanation),
                  call.requestId()));
    }
  }

  private static String masked(String query) {
    boolean versionOnly = query.startsWith("api-version=") && query.indexOf('&') < 0;
    return query.isEmpty() || versionOnly
        ? query
        : SECRET_PARAMETER.matcher(query).replaceAll("$1$2***");
  }

  private static String cut(String text) {
    return Names.cut(text, MAX_TEXT);
  }
}
