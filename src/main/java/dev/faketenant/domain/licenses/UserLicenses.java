package dev.faketenant.domain.licenses;

import dev.faketenant.domain.organization.Subscriptions;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.DirectoryObject;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A user's {@code licenseAssignmentStates}: one for each licence that is theirs directly, and one
 * for each that a group gives them. Their {@code assignedLicenses} follow from those.
 */
public final class UserLicenses {
  public static final String STATES = "licenseAssignmentStates";
  static final String GROUP = "assignedByGroup";
  static final String SKU = "skuId";
  static final String DISABLED = "disabledPlans";
  static final String UPDATED = "lastUpdatedDateTime";

  private UserLicenses() {}

  /** A seeded user's values. If no states say otherwise, the licences are direct ones. */
  public static Properties withStates(Properties user, Instant now) {
    return user.has(STATES)
        ? user
        : user.with(
            STATES,
            user.entries(Subscriptions.ASSIGNED).stream()
                .map(license -> license.with(UPDATED, now))
                .toList());
  }

  static List<Properties> states(DirectoryObject user) {
    return user.values().entries(STATES);
  }

  static boolean isActive(Properties state) {
    return !"Error".equals(state.text("state")) && !"Disabled".equals(state.text("state"));
  }

  /**
   * The user with these states. A plan is disabled only if every active state of its SKU disables
   * it.
   */
  static DirectoryObject with(DirectoryObject user, List<Properties> states) {
    Map<String, Properties> licenses = new LinkedHashMap<>();
    states.stream()
        .filter(UserLicenses::isActive)
        .forEach(
            state ->
                licenses.merge(
                    state.required(SKU),
                    Properties.of(SKU, state.get(SKU), DISABLED, state.get(DISABLED)),
                    (one, other) ->
                        one.with(
                            DISABLED,
                            one.texts(DISABLED).stream()
                                .filter(other.texts(DISABLED)::contains)
                                .toList())));
    return user.with(
        user.values()
            .with(STATES, states)
            .with(Subscriptions.ASSIGNED, List.copyOf(licenses.values())));
  }
}
