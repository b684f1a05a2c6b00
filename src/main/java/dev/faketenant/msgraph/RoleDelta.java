package dev.faketenant.msgraph;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.access.Operation;
import dev.faketenant.directory.Lifecycle;
import dev.faketenant.graph.Projection;
import dev.faketenant.http.Json;
import dev.faketenant.http.Reply;
import dev.faketenant.odata.Cursors;
import dev.faketenant.odata.Query;
import dev.faketenant.refusal.Failure;
import dev.faketenant.schema.Kind;
import dev.faketenant.store.Directory;
import dev.faketenant.store.DirectoryObject;
import dev.faketenant.store.Relation;
import dev.faketenant.tenant.Tenant;
import dev.faketenant.text.Names;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code directoryRoles/delta}: the difference between two values of the directory. */
final class RoleDelta {
  private static final Duration TOKEN_LIFE = Duration.ofDays(7);
  private static final Pattern ID_TERM = Pattern.compile("(?i) *id eq '([0-9a-f-]{36})' *");
  private static final int MAX_IDS = 50;
  private static final long NOTHING = 0;

  /**
   * Where a round stands, as its links carry it.
   *
   * @param from the snapshot that the caller has; {@code NOTHING} in the first round
   * @param to the snapshot that this round leads to; {@code NOTHING} until its first page
   * @param after the last role on the page before
   */
  private record Round(long from, long to, long issued, String after, String select, String ids) {
    static Round parse(String text) {
      String[] parts = text.split(";", -1);
      return new Round(
          Long.parseLong(parts[0]),
          Long.parseLong(parts[1]),
          Long.parseLong(parts[2]),
          parts[3],
          parts[4],
          parts[5]);
    }

    String text() {
      return from + ";" + to + ";" + issued + ";" + after + ";" + select + ";" + ids;
    }
  }

  private final MsSession session;
  private final Tenant tenant;
  private final long now;

  private RoleDelta(MsSession session) {
    this.session = session;
    tenant = session.tenant();
    now = tenant.clock().now().getEpochSecond();
  }

  static Reply answer(MsSession session) {
    session.requireUncounted();
    session.authorizer().require(Operation.READ_ROLES, null);
    session.query().allowOnly("$select", "$filter", "$skiptoken", "$deltatoken");
    RoleDelta delta = new RoleDelta(session);
    return delta.page(delta.round());
  }

  private Round round() {
    Query query = session.query();
    boolean latest = "latest".equals(query.option("$deltatoken"));
    for (String option : latest ? List.of("$skiptoken") : List.of("$skiptoken", "$deltatoken")) {
      String token = query.option(option);
      if (token != null) {
        Round round = Round.parse(Cursors.open(tenant, "roles" + option, token));
        if (now - round.issued() > TOKEN_LIFE.toSeconds()) {
          throw Failure.DELTA_TOKEN_EXPIRED.refusal();
        }
        return round;
      }
    }
    return new Round(
        latest ? tenant.snapshots().keep(session.view()) : NOTHING,
        NOTHING,
        now,
        "",
        requireNonNullElse(query.option("$select"), ""),
        ids(query.option("$filter")));
  }

  private Reply page(Round round) {
    Directory before =
        round.from() == NOTHING
            ? Lifecycle.empty(session.view().catalogue())
            : snapshot(round.from());
    long to = round.to() == NOTHING ? tenant.snapshots().keep(session.view()) : round.to();
    Directory after = snapshot(to);
    List<String> selected =
        Arrays.stream(round.select().split(","))
            .map(String::strip)
            .filter(name -> !name.isEmpty())
            .toList();
    boolean withMembers =
        selected.isEmpty() || selected.stream().anyMatch("members"::equalsIgnoreCase);
    String properties =
        Stream.concat(
                selected.stream().filter(name -> !name.equalsIgnoreCase("members")),
                Stream.of("id"))
            .collect(Collectors.joining(","));
    Projection projection =
        new Projection(session, Kind.ROLE, selected.isEmpty() ? null : properties, null);

    List<Map<String, @Nullable Object>> changes = new ArrayList<>();
    String last = "";
    Map<String, @Nullable Object> body = session.document("directoryRoles");
    for (DirectoryObject role : after.table(Kind.ROLE).after(round.after()).toList()) {
      List<Map<String, @Nullable Object>> members =
          withMembers ? memberChanges(before, after, role.id()) : List.of();
      if ((before.find(Kind.ROLE, role.id()).isPresent() && members.isEmpty())
          || !(round.ids().isEmpty() || round.ids().contains(role.id()))) {
        continue;
      }
      if (changes.size() == tenant.settings().pageSize()) {
        body.put(
            "@odata.nextLink",
            link(
                "$skiptoken", new Round(round.from(), to, now, last, round.select(), round.ids())));
        break;
      }
      Map<String, @Nullable Object> change = projection.write(role, false, new LinkedHashMap<>());
      if (!members.isEmpty()) {
        change.put("members@delta", members);
      }
      changes.add(change);
      last = role.id();
    }
    if (!body.containsKey("@odata.nextLink")) {
      body.put(
          "@odata.deltaLink",
          link("$deltatoken", new Round(to, NOTHING, now, "", round.select(), round.ids())));
    }
    body.put("value", changes);
    return MsSession.json(200, body);
  }

  private static List<Map<String, @Nullable Object>> memberChanges(
      Directory before, Directory after, String roleId) {
    List<Map<String, @Nullable Object>> removed = onlyIn(before, after, roleId).toList();
    removed.forEach(member -> member.put("@removed", Map.of("reason", "deleted")));
    return Stream.concat(onlyIn(after, before, roleId), removed.stream()).toList();
  }

  private static Stream<Map<String, @Nullable Object>> onlyIn(
      Directory one, Directory other, String roleId) {
    Set<String> others =
        other
            .related(Relation.MEMBERS, roleId)
            .map(DirectoryObject::id)
            .collect(Collectors.toSet());
    return one.related(Relation.MEMBERS, roleId)
        .filter(member -> !others.contains(member.id()))
        .map(
            member ->
                Json.object("@odata.type", MsSession.typeOf(member.kind()), "id", member.id()));
  }

  private static String ids(@Nullable String filter) {
    List<String> ids = new ArrayList<>();
    for (String term : filter == null ? new String[0] : filter.split("(?i) or ")) {
      Matcher matcher = ID_TERM.matcher(term);
      if (!matcher.matches() || ids.size() == MAX_IDS) {
        throw Query.unsupported(
            "A delta query can only be filtered by up to "
                + MAX_IDS
                + " ids, as id eq '…' or id eq '…'.");
      }
      ids.add(Names.fold(matcher.group(1)));
    }
    return String.join(",", ids);
  }

  private Directory snapshot(long number) {
    return tenant
        .snapshots()
        .find(number)
        .orElseThrow(
            () ->
                Failure.DELTA_TOKEN_EXPIRED
                    .refusal()
                    .because("The tenant was reset, or too many newer delta links exist."));
  }

  private String link(String option, Round round) {
    return session.link(option + "=" + Cursors.seal(tenant, "roles" + option, round.text()));
  }
}
