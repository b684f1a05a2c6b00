package dev.faketenant.rehearsal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.faketenant.domain.applications.AppRoles;
import dev.faketenant.domain.applications.DelegatedGrants;
import dev.faketenant.domain.licenses.UserLicenses;
import dev.faketenant.domain.methods.UserMethods;
import dev.faketenant.domain.objects.PropertyWriter;
import dev.faketenant.domain.organization.Organization;
import dev.faketenant.domain.organization.Subscriptions;
import dev.faketenant.engine.schema.Dialect;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.schema.Property;
import dev.faketenant.engine.schema.Schema;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.seed.documents.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A property that has another value.
 *
 * @param secret whether it may hold a secret, in which case neither value is kept
 */
record PropertyChange(String name, @Nullable Object from, @Nullable Object to, boolean secret) {
  private static final int MAX_SHOWN = 80;

  /** These have changes of their own, or only keep count. */
  private static final Set<String> ELSEWHERE =
      Set.of(
          AppRoles.GRANTS,
          DelegatedGrants.SEEDED,
          Subscriptions.ASSIGNED,
          Subscriptions.LACKS_DEFAULT,
          UserLicenses.STATES,
          UserMethods.PROPERTY,
          "sessionRevocations");

  static List<PropertyChange> between(
      DirectoryObject old, DirectoryObject now, Organization organization) {
    List<PropertyChange> changes = new ArrayList<>();
    Set<String> seen = new HashSet<>(ELSEWHERE);
    for (Property row : Schema.of(now.type(), Dialect.SEED)) {
      if (seen.add(row.name())
          && !Objects.equals(row.valueIn(old.values()), row.valueIn(now.values()))) {
        changes.add(
            row.holdsSecret()
                ? new PropertyChange(row.name(), null, null, true)
                : new PropertyChange(
                    row.name(),
                    shown(old, row, organization),
                    shown(now, row, organization),
                    false));
      }
    }
    return changes;
  }

  Map<String, @Nullable Object> json() {
    return secret ? Json.object("name", name) : Json.object("name", name, "from", from, "to", to);
  }

  String words() {
    String old = new String(Json.write(from), UTF_8);
    String now = new String(Json.write(to), UTF_8);
    return secret || old.length() > MAX_SHOWN || now.length() > MAX_SHOWN
        ? name
        : name + " from " + old + " to " + now;
  }

  private static @Nullable Object shown(
      DirectoryObject object, Property row, Organization organization) {
    if (object.type() == EntityType.USER && row.name().equals("userPrincipalName")) {
      return organization.userName(object);
    }
    Map<String, @Nullable Object> out = new HashMap<>();
    new PropertyWriter(Dialect.SEED, organization)
        .write(
            object.with(Properties.of(row.name(), row.valueIn(object.values()))),
            List.of(row),
            out);
    Object value = out;
    for (String step : row.nameIn(Dialect.SEED).split("\\.")) {
      value = value instanceof Map<?, ?> map ? map.get(step) : null;
    }
    return value;
  }
}
