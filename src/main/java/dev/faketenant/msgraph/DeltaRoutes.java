package dev.faketenant.msgraph;

import static java.util.Objects.requireNonNull;

import dev.faketenant.directory.Consents;
import dev.faketenant.http.Reply;
import dev.faketenant.refusal.Failure;
import dev.faketenant.schema.Kind;
import dev.faketenant.store.Directory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The {@code delta} function: the difference between two values of the directory, in pages. */
final class DeltaRoutes {
  private static final Pattern PAGE_SIZE = Pattern.compile("odata\\.maxpagesize=([1-9][0-9]{0,5})");

  private DeltaRoutes() {}

  static Reply answer(MsSession session) {
    Kind kind = requireNonNull(session.setKind());
    session.requireUncounted();
    session.access().require("GET /" + kind.path() + "/delta", null);
    session.settle();
    session.query().allowOnly("$select", "$expand", "$filter", "$skiptoken", "$deltatoken");
    DeltaRound round = DeltaRound.of(session, kind);
    boolean first = round.from() == DeltaRound.NOTHING;
    long to =
        round.to() == DeltaRound.NOTHING
            ? session.tenant().snapshots().keep(session.view())
            : round.to();
    Directory before =
        first
            ? Directory.of(session.view().catalogue(), Map.of())
            : snapshot(session, round.from());
    DeltaChanges changes =
        new DeltaChanges(session, kind, round.select(), before, snapshot(session, to));
    int size = pageSize(session);
    List<Map<String, @Nullable Object>> page = new ArrayList<>();
    String last = round.after();
    for (String id = changes.nextId(last); id != null; id = changes.nextId(id)) {
      Map<String, @Nullable Object> change =
          round.ids().isEmpty() || round.ids().contains(id) ? changes.of(id) : null;
      if (change != null && page.size() == size) {
        return reply(
            session,
            kind,
            "@odata.nextLink",
            new DeltaRound(round.from(), to, round.issued(), last, round.select(), round.ids())
                .link(session, kind, "$skiptoken"),
            page);
      }
      if (change != null) {
        page.add(change);
        last = id;
      }
    }
    return reply(
        session,
        kind,
        "@odata.deltaLink",
        new DeltaRound(to, DeltaRound.NOTHING, round.issued(), "", round.select(), round.ids())
            .link(session, kind, "$deltatoken"),
        page);
  }

  private static Reply reply(MsSession session, Kind kind, String key, String link, Object page) {
    Map<String, @Nullable Object> body = session.document(kind.setName());
    body.put(key, link);
    body.put("value", page);
    return MsSession.json(200, body);
  }

  private static int pageSize(MsSession session) {
    int setting = session.tenant().settings().pageSize();
    return session.preferences().stream()
        .map(PAGE_SIZE::matcher)
        .filter(Matcher::matches)
        .map(size -> Math.min(setting, Integer.parseInt(size.group(1))))
        .findFirst()
        .orElse(setting);
  }

  private static Directory snapshot(MsSession session, long number) {
    return session
        .tenant()
        .snapshots()
        .find(number)
        .map(kept -> session.setKind() == Kind.PERMISSION_GRANT ? Consents.shown(kept) : kept)
        .orElseThrow(
            () ->
                Failure.DELTA_TOKEN_EXPIRED
                    .refusal()
                    .because("The tenant was reset, or too many newer delta links exist."));
  }
}
