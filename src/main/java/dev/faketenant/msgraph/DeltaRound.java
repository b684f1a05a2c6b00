package dev.faketenant.msgraph;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.odata.Cursors;
import dev.faketenant.odata.Expand;
import dev.faketenant.odata.Query;
import dev.faketenant.refusal.Failure;
import dev.faketenant.schema.Kind;
import dev.faketenant.tenant.Tenant;
import dev.faketenant.text.Names;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Where a round of delta stands, as its links carry it.
 *
 * @param from the snapshot that the caller has; {@code NOTHING} in the first round
 * @param to the snapshot that this round leads to; {@code NOTHING} until its first page
 * @param after the last object on the page before
 * @param ids the objects that the filter names, joined by commas; empty for all
 */
record DeltaRound(long from, long to, long issued, String after, String select, String ids) {
  static final long NOTHING = 0;

  private static final Duration TOKEN_LIFE = Duration.ofDays(7);
  private static final Pattern ID_TERM = Pattern.compile("(?i) *id eq '([0-9a-f-]{36})' *");
  private static final int MAX_IDS = 50;

  /** The round that a request continues, or starts. */
  static DeltaRound of(MsSession session, Kind kind) {
    Query query = session.query();
    Tenant tenant = session.tenant();
    long now = tenant.clock().now().getEpochSecond();
    boolean latest = "latest".equals(query.option("$deltatoken"));
    for (String option : latest ? List.of("$skiptoken") : List.of("$skiptoken", "$deltatoken")) {
      String token = query.option(option);
      if (token != null) {
        String[] parts = Cursors.open(tenant, kind + option, token).split(";", 6);
        if (now - Long.parseLong(parts[2]) > TOKEN_LIFE.toSeconds()) {
          throw Failure.DELTA_TOKEN_EXPIRED.refusal();
        }
        return new DeltaRound(
            Long.parseLong(parts[0]), Long.parseLong(parts[1]), now, parts[3], parts[5], parts[4]);
      }
    }
    return new DeltaRound(
        latest ? tenant.snapshots().keep(session.view()) : NOTHING,
        NOTHING,
        now,
        "",
        select(query),
        ids(query.option("$filter")));
  }

  /** The link that leads to this round, by {@code $skiptoken} or {@code $deltatoken}. */
  String link(MsSession session, Kind kind, String option) {
    String text = from + ";" + to + ";" + issued + ";" + after + ";" + ids + ";" + select;
    return session.link(option + "=" + Cursors.seal(session.tenant(), kind + option, text));
  }

  /** Expanding a relation is another way to select it. With no $select, a * keeps the defaults. */
  private static String select(Query query) {
    String select = query.option("$select");
    String expand = query.option("$expand");
    return expand == null
        ? requireNonNullElse(select, "")
        : requireNonNullElse(select, "*")
            + ","
            + Expand.parse(expand).stream().map(Expand::name).collect(Collectors.joining(","));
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
}
