package dev.faketenant.rehearsal.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.faketenant.domain.methods.AccessPasses;
import dev.faketenant.domain.methods.MethodKind;
import dev.faketenant.domain.methods.UserMethods;
import dev.faketenant.domain.organization.Subscriptions;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Difference;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.seed.documents.Json;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The licences and authentication methods that users and groups have gained, lost or had changed.
 */
record AccountChanges(DirectoryVersions versions) {
  /**
   * One thing that an account has.
   *
   * @param values what tells two versions of it apart
   */
  private record Item(String words, Map<String, @Nullable Object> details, Properties values) {}

  Stream<ReportedChange> all() {
    Difference difference = new Difference(versions.before(), versions.after());
    return Stream.of(EntityType.USER, EntityType.GROUP)
        .flatMap(type -> difference.objects(type).stream())
        .filter(change -> change.now() != null && !change.latest().isDeleted())
        .flatMap(
            change ->
                Stream.concat(
                    compare(change, "license", this::licenses),
                    compare(change, "authenticationMethod", AccountChanges::methods)));
  }

  private Stream<ReportedChange> compare(
      Difference.OfObject change, String type, Function<DirectoryObject, Map<String, Item>> items) {
    DirectoryObject account = change.latest();
    Map<String, Item> before =
        items.apply(
            requireNonNullElse(
                change.old(),
                account.with(Properties.of("userType", account.values().get("userType")))));
    Map<String, Item> after = items.apply(account);
    return Stream.concat(before.keySet().stream(), after.keySet().stream())
        .distinct()
        .filter(key -> !Objects.equals(before.get(key), after.get(key)))
        .map(
            key -> {
              Item item = requireNonNull(after.getOrDefault(key, before.get(key)));
              return new ReportedChange(
                  ReportedChange.Verb.of(before.containsKey(key), after.containsKey(key)),
                  type,
                  account.id(),
                  versions.name(account),
                  item.details(),
                  item.words() + " of " + versions.phrase(account.id()));
            });
  }

  private Map<String, Item> licenses(DirectoryObject account) {
    Subscriptions subscriptions = new Subscriptions(versions.organization());
    Map<String, Item> items = new TreeMap<>();
    for (Properties license :
        account.type() == EntityType.USER
            ? subscriptions.heldBy(account)
            : account.values().entries(Subscriptions.ASSIGNED)) {
      String skuId = license.required("skuId");
      String name = subscriptions.nameOf(skuId);
      items.put(
          skuId,
          new Item(
              "the licence " + name, Json.object("skuId", skuId, "skuPartNumber", name), license));
    }
    return items;
  }

  private static Map<String, Item> methods(DirectoryObject account) {
    Map<String, Item> items = new TreeMap<>();
    for (Properties method : UserMethods.of(account)) {
      MethodKind kind = MethodKind.of(method);
      items.put(
          method.required("id"),
          new Item(
              "the " + kind.noun(),
              Json.object("method", kind.seedName()),
              AccessPasses.asRegistered(method)));
    }
    return items;
  }
}
