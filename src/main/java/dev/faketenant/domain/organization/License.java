package dev.faketenant.domain.organization;

import dev.faketenant.engine.schema.Properties;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a tenant has bought of Entra ID. It decides which features the tenant has, whoever is
 * assigned a licence.
 */
public enum License {
  P2("P2", "AAD_PREMIUM_P2", "84a661c4-e949-4bd2-a560-ed7766fcaf2b"),
  P1("P1", "AAD_PREMIUM", "078d2b04-f1bd-4111-bbd4-b4b1b354cef4"),
  FREE("free", "", "");

  private final String label;
  private final String partNumber;
  private final String skuId;

  License(String label, String partNumber, String skuId) {
    this.label = label;
    this.partNumber = partNumber;
    this.skuId = skuId;
  }

  /** The name in settings. */
  public String label() {
    return label;
  }

  /** Its SKU. The free edition has none. */
  Optional<Properties> sku() {
    List<Properties> plans =
        plans()
            .map(
                plan ->
                    Properties.of(
                        "servicePlanId",
                        plan.planId(),
                        "servicePlanName",
                        plan.partNumber,
                        "service",
                        "AADPremiumService"))
            .toList();
    return plans.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Properties.of(
                "skuId",
                skuId,
                "skuPartNumber",
                partNumber,
                "servicePlans",
                plans,
                "prepaidUnits",
                Properties.of("enabled", Subscriptions.AMPLE_SEATS)));
  }

  /** P2 includes the plan of P1. */
  private Stream<License> plans() {
    return Stream.of(P2, P1).filter(plan -> compareTo(plan) <= 0);
  }

  String planId() {
    return this == P2
        ? "eec0eb4f-6444-4f95-aba0-50c24d67f998"
        : "41781fb2-bc02-4b7c-bd55-b576c07bb09d";
  }
}
