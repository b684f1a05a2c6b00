package dev.faketenant.domain.licenses;

import dev.faketenant.domain.change.ChangeContext;
import dev.faketenant.domain.organization.Subscriptions;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One {@code assignLicense}, on a user or a group.
 *
 * @param added each with its {@code skuId} and {@code disabledPlans}
 * @param removed the ids of SKUs
 */
public record LicenseAssignment(List<Properties> added, List<String> removed) {
  public Directory apply(Directory directory, ChangeContext context, String holderId) {
    Subscriptions subscriptions = new Subscriptions(context.organization());
    added.forEach(license -> check(subscriptions, license));
    DirectoryObject holder = directory.require(holderId);
    return directory.with(
        holder.type() == EntityType.USER
            ? toUser(directory, context, holder)
            : toGroup(context, holder));
  }

  private void check(Subscriptions subscriptions, Properties license) {
    String skuId = license.required(UserLicenses.SKU);
    Properties sku =
        subscriptions
            .find(skuId)
            .orElseThrow(
                () ->
                    Failure.INVALID
                        .refusal(
                            "License " + skuId + " does not correspond to a valid company License.")
                        .because("A seed lists the tenant's SKUs under subscribedSkus."));
    for (String plan : license.texts(UserLicenses.DISABLED)) {
      if (!Subscriptions.planIds(sku).contains(plan)) {
        throw Failure.INVALID.refusal(
            "The service plan " + plan + " is not valid for the license " + skuId + ".");
      }
    }
    if (removed.contains(skuId)
        || added.stream().filter(other -> skuId.equals(other.text(UserLicenses.SKU))).count() > 1) {
      throw Failure.INVALID.refusal("The license " + skuId + " is named more than once.");
    }
  }

  private DirectoryObject toUser(Directory directory, ChangeContext context, DirectoryObject user) {
    Subscriptions subscriptions = new Subscriptions(context.organization());
    List<Properties> states = new ArrayList<>(UserLicenses.states(user));
    Properties values = user.values();
    for (String skuId : removed) {
      boolean byDefault = subscriptions.heldByDefault(user).filter(skuId::equals).isPresent();
      if (!removeDirect(states, skuId)) {
        requireHeldByDefault(states, skuId, byDefault);
      }
      values = byDefault ? values.with(Subscriptions.LACKS_DEFAULT, true) : values;
    }
    Seats seats = new Seats(subscriptions, directory);
    for (Properties license : added) {
      String skuId = license.required(UserLicenses.SKU);
      if (!values.has("usageLocation")) {
        throw Failure.INVALID
            .refusal("License assignment cannot be done for user with invalid usage location.")
            .because("Set the user's usageLocation first.");
      }
      if (!seats.take(user, skuId)) {
        throw Failure.INVALID.refusal(
            "Subscription with SKU " + skuId + " does not have any available licenses.");
      }
      removeDirect(states, skuId);
      states.add(license.with(UserLicenses.UPDATED, context.timestamp()));
    }
    return UserLicenses.with(user.with(values), List.copyOf(states));
  }

  private static boolean removeDirect(List<Properties> states, String skuId) {
    return states.removeIf(
        state -> !state.has(UserLicenses.GROUP) && skuId.equals(state.text(UserLicenses.SKU)));
  }

  private static void requireHeldByDefault(
      List<Properties> states, String skuId, boolean byDefault) {
    for (Properties state : states) {
      if (skuId.equals(state.text(UserLicenses.SKU))) {
        throw Failure.INVALID
            .refusal(
                "User license is inherited from a group membership and it cannot be removed directly from the user.")
            .because("Take the user out of the group " + state.text(UserLicenses.GROUP) + ".");
      }
    }
    if (!byDefault) {
      throw Failure.INVALID.refusal("User does not have a corresponding license.");
    }
  }

  private DirectoryObject toGroup(ChangeContext context, DirectoryObject group) {
    Map<String, Properties> licenses = new LinkedHashMap<>();
    group
        .values()
        .entries(Subscriptions.ASSIGNED)
        .forEach(license -> licenses.put(license.required(UserLicenses.SKU), license));
    for (String skuId : removed) {
      if (licenses.remove(skuId) == null) {
        throw Failure.INVALID.refusal("Group does not have a corresponding license.");
      }
    }
    if (!added.isEmpty()) {
      context.requirePremium();
      if (!group.values().isTrue("securityEnabled")) {
        throw Failure.INVALID.refusal("Licenses can be assigned only to security-enabled groups.");
      }
    }
    added.forEach(license -> licenses.put(license.required(UserLicenses.SKU), license));
    return group.with(group.values().with(Subscriptions.ASSIGNED, List.copyOf(licenses.values())));
  }
}
