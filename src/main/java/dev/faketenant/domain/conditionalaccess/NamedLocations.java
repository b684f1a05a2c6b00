package dev.faketenant.domain.conditionalaccess;

import dev.faketenant.domain.change.ChangeContext;
import dev.faketenant.domain.change.ObjectRules;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Named locations. One that has ranges of addresses is an IP location, and any other is one of
 * countries.
 */
public final class NamedLocations implements ObjectRules {
  public static final String RANGES = "ipRanges";
  private static final int MAX = 195;
  private static final int WIDEST_PREFIX = 8;

  public static String graphTypeName(Properties location) {
    return location.has(RANGES) ? "ipNamedLocation" : "countryNamedLocation";
  }

  /**
   * The ids of the locations that a sign-in is in, with {@code All} and perhaps {@code AllTrusted}.
   */
  static Set<String> containing(Directory directory, SignInOrigin origin) {
    IpRange address = IpRange.ofAddress(origin.address()).orElseThrow();
    Set<String> found = new HashSet<>(Set.of(SubjectMatcher.ALL));
    directory
        .table(EntityType.NAMED_LOCATION)
        .all()
        .filter(location -> contains(location.values(), address, origin.country()))
        .forEach(
            location -> {
              found.add(location.id());
              if (location.values().isTrue("isTrusted")) {
                found.add(ConditionMatcher.TRUSTED);
              }
            });
    return found;
  }

  @Override
  public Properties created(
      Directory directory, ChangeContext context, String id, Properties given) {
    ConditionalAccessRules.requireRoom(
        directory, EntityType.NAMED_LOCATION, MAX, "named locations");
    return checked(
        Properties.of(
                "createdDateTime", context.timestamp(), "modifiedDateTime", context.timestamp())
            .patched(given));
  }

  @Override
  public Properties updated(
      Directory directory, ChangeContext context, DirectoryObject location, Properties patch) {
    Properties values =
        location.values().patched(patch).with("modifiedDateTime", context.timestamp());
    if (values.has(RANGES) != location.values().has(RANGES)) {
      throw Failure.CONDITIONAL_ACCESS_INVALID.refusal(
          "An IP location needs ipRanges, and a location of countries cannot have them.");
    }
    return checked(values);
  }

  @Override
  public void checkDelete(Directory directory, DirectoryObject location) {
    if (location.values().isTrue("isTrusted")) {
      throw Failure.CONDITIONAL_ACCESS_INVALID.refusal(
          "A trusted named location cannot be deleted. Unmark it as trusted first.");
    }
    ConditionalAccessRules.requireUnused(
        directory, location, policy -> policy.locations().contains(location.id()));
  }

  private static boolean contains(Properties location, IpRange address, @Nullable String country) {
    if (location.has(RANGES)) {
      return location.entries(RANGES).stream()
          .anyMatch(
              range ->
                  IpRange.parse(range.required("cidrAddress")).orElseThrow().contains(address));
    }
    return country == null
        ? location.isTrue("includeUnknownCountriesAndRegions")
        : location.texts("countriesAndRegions").stream().anyMatch(country::equalsIgnoreCase);
  }

  private static Properties checked(Properties location) {
    boolean ofCountries =
        location.has("countriesAndRegions") || location.isTrue("includeUnknownCountriesAndRegions");
    if (location.has(RANGES) == ofCountries || (ofCountries && location.isTrue("isTrusted"))) {
      throw Failure.CONDITIONAL_ACCESS_INVALID.refusal(
          "A named location has either ipRanges or countriesAndRegions, and only the first can be trusted.");
    }
    for (Properties range : location.entries(RANGES)) {
      String cidr = range.required("cidrAddress");
      if (IpRange.parse(cidr).filter(parsed -> parsed.prefix() >= WIDEST_PREFIX).isEmpty()) {
        throw Failure.CONDITIONAL_ACCESS_INVALID.refusal(
            "'" + cidr + "' is not a range in CIDR form, of /" + WIDEST_PREFIX + " or narrower.");
      }
    }
    return location;
  }
}
