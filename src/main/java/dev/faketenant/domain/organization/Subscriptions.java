package dev.faketenant.domain.organization;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Guids;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The SKUs that a tenant has bought, and what its users hold of them. Until its seed lists a SKU,
 * every member holds that of the tenant's {@link License} by default.
 */
public record Subscriptions(Organization organization) {
  public static final int MAX = 200;

  /** The seats of a SKU that says nothing of them. */
  public static final long AMPLE_SEATS = 1_000_000;

  /** The property of a user or a group that lists its licences. */
  public static final String ASSIGNED = "assignedLicenses";

  /** The property of a user who no longer holds the tenant's licence by default. */
  public static final String LACKS_DEFAULT = "lacksDefaultLicense";

  private static final String PLANS = "servicePlans";

  /** A seed's SKU, with the ids and seats that it leaves out. */
  public static Properties completed(Properties sku) {
    String partNumber = sku.required("skuPartNumber");
    Properties defaults =
        Stream.of(License.values())
            .flatMap(license -> license.sku().stream())
            .filter(known -> partNumber.equalsIgnoreCase(known.text("skuPartNumber")))
            .findFirst()
            .orElse(
                Properties.of(
                    "skuId",
                    Guids.derived(partNumber),
                    "prepaidUnits",
                    Properties.of("enabled", AMPLE_SEATS)));
    Properties whole = defaults.patched(sku);
    return whole.with(
        PLANS, whole.entries(PLANS).stream().map(Subscriptions::completedPlan).toList());
  }

  /** The seed's, and the SKU of the tenant's licence unless one of those has its plan. */
  public Stream<Properties> all() {
    List<Properties> own = organization.skus().all().map(DirectoryObject::values).toList();
    String planId = organization.license().planId();
    return Stream.concat(
        own.stream(),
        organization
            .license()
            .sku()
            .filter(
                standard ->
                    own.stream()
                        .noneMatch(
                            sku ->
                                planIds(sku).contains(planId)
                                    || sku.required("skuId").equals(standard.text("skuId"))))
            .stream());
  }

  public Optional<Properties> find(String skuId) {
    return all().filter(sku -> skuId.equals(sku.text("skuId"))).findFirst();
  }

  /** Its part number, or its id if the tenant has no such SKU. */
  public String nameOf(String skuId) {
    return find(skuId).map(sku -> sku.required("skuPartNumber")).orElse(skuId);
  }

  public static List<String> planIds(Properties sku) {
    return sku.entries(PLANS).stream().map(plan -> plan.required("servicePlanId")).toList();
  }

  /** How many users may hold a SKU. */
  public static long seats(Properties sku) {
    Properties units = sku.nested("prepaidUnits");
    return units.number("enabled") + units.number("warning");
  }

  /** The id of the SKU that a user holds without its being assigned. */
  public Optional<String> heldByDefault(DirectoryObject user) {
    return organization.skus().size() > 0 || user.isGuest() || user.values().isTrue(LACKS_DEFAULT)
        ? Optional.empty()
        : organization.license().sku().map(sku -> sku.required("skuId"));
  }

  /** A user's licences, each with its {@code skuId} and {@code disabledPlans}. */
  public List<Properties> heldBy(DirectoryObject user) {
    List<Properties> assigned = user.values().entries(ASSIGNED);
    return Stream.concat(
            assigned.stream(),
            heldByDefault(user)
                .filter(
                    id -> assigned.stream().noneMatch(license -> id.equals(license.text("skuId"))))
                .map(id -> Properties.of("skuId", id))
                .stream())
        .toList();
  }

  /** How many users hold each SKU, by its id. */
  public Map<String, Long> consumedIn(Directory directory) {
    return directory
        .table(EntityType.USER)
        .all()
        .flatMap(user -> heldBy(user).stream())
        .collect(
            Collectors.groupingBy(
                license -> license.required("skuId"), HashMap::new, Collectors.counting()));
  }

  /** The subscriptions as Microsoft Graph shows them. */
  public Stream<DirectoryObject> shown(Directory directory) {
    Map<String, Long> consumed = consumedIn(directory);
    return all()
        .map(
            sku -> {
              String skuId = sku.required("skuId");
              return new DirectoryObject(
                  EntityType.SUBSCRIPTION,
                  organization.id() + "_" + skuId,
                  sku.patched(
                      Properties.of(
                          "accountId",
                          organization.id(),
                          "accountName",
                          organization.domain().split("\\.")[0],
                          "consumedUnits",
                          consumed.getOrDefault(skuId, 0L),
                          "subscriptionIds",
                          List.of(Guids.derived(organization.id() + skuId)))));
            });
  }

  /** A user's {@code licenseDetails}. */
  public Stream<DirectoryObject> details(DirectoryObject user) {
    return heldBy(user).stream()
        .map(
            license -> {
              String skuId = license.required("skuId");
              Properties sku = find(skuId).orElse(Properties.of("skuId", skuId));
              return new DirectoryObject(
                  EntityType.LICENSE,
                  Guids.pack(organization.id(), skuId),
                  sku.with(
                      PLANS,
                      sku.entries(PLANS).stream()
                          .map(
                              plan ->
                                  isDisabled(license, plan)
                                      ? plan.with("provisioningStatus", "Disabled")
                                      : plan)
                          .toList()));
            });
  }

  /** The {@code assignedPlans} of a user, or of the organization. */
  public List<Properties> assignedPlans(DirectoryObject holder) {
    Stream<Properties> licenses =
        holder.type() == EntityType.USER ? heldBy(holder).stream() : all();
    Map<String, Properties> plans = new LinkedHashMap<>();
    licenses.forEach(
        license ->
            find(license.required("skuId")).stream()
                .flatMap(sku -> sku.entries(PLANS).stream())
                .filter(plan -> !isDisabled(license, plan))
                .forEach(
                    plan ->
                        plans.putIfAbsent(
                            plan.required("servicePlanId"),
                            Properties.of(
                                "assignedDateTime",
                                organization.createdAt(),
                                "capabilityStatus",
                                "Enabled",
                                "service",
                                requireNonNullElse(
                                    plan.text("service"), plan.required("servicePlanName")),
                                "servicePlanId",
                                plan.get("servicePlanId")))));
    return List.copyOf(plans.values());
  }

  private static boolean isDisabled(Properties license, Properties plan) {
    return license.texts("disabledPlans").contains(plan.required("servicePlanId"));
  }

  private static Properties completedPlan(Properties plan) {
    String name = plan.required("servicePlanName");
    return License.P2.sku().orElseThrow().entries(PLANS).stream()
        .filter(known -> name.equalsIgnoreCase(known.text("servicePlanName")))
        .findFirst()
        .orElse(Properties.of("servicePlanId", Guids.derived(name)))
        .patched(plan);
  }
}
