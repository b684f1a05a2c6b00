package dev.faketenant.seed.sections;

import dev.faketenant.domain.change.ChangeContext;
import dev.faketenant.domain.licenses.GroupLicensing;
import dev.faketenant.domain.licenses.UserLicenses;
import dev.faketenant.domain.objects.PropertyWriter;
import dev.faketenant.domain.organization.Subscriptions;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Guids;
import dev.faketenant.engine.text.Names;
import dev.faketenant.seed.documents.Fields;
import dev.faketenant.seed.documents.Node;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A seed's {@code subscribedSkus}, and the licences of its users and groups. */
public final class LicenseSection {
  public static final RowSection SKUS =
      new RowSection("subscribedSkus", EntityType.SUBSCRIPTION, List.of("skuPartNumber"));

  /**
   * Microsoft Graph's id for a subscription is made of the tenant's and the SKU's, and is passed
   * over.
   */
  private static final EntryShape SKU = SKUS.shape();

  private LicenseSection() {}

  public static Directory withSkus(Directory start, Fields seed) {
    Directory directory = start;
    for (Node item : seed.items(SKUS.key())) {
      Fields fields = SKU.fields(item);
      String partNumber = fields.required(item, "skuPartNumber").text();
      Properties sku = Subscriptions.completed(SKU.values(item, fields));
      if (directory
          .table(EntityType.SUBSCRIPTION)
          .all()
          .anyMatch(
              other ->
                  other.id().equals(sku.text("skuId"))
                      || partNumber.equalsIgnoreCase(other.values().text("skuPartNumber")))) {
        throw item.problem("An earlier SKU has the same skuId or skuPartNumber.");
      }
      if (directory.table(EntityType.SUBSCRIPTION).size() == Subscriptions.MAX) {
        throw item.problem("A tenant can have at most " + Subscriptions.MAX + " SKUs.");
      }
      directory =
          directory.with(new DirectoryObject(EntityType.SUBSCRIPTION, sku.required("skuId"), sku));
    }
    return directory;
  }

  /**
   * An object's values, with ids for the SKUs that they name. An unknown id stays, since a saved
   * user may have any.
   */
  static Properties resolved(
      EntityType type, ChangeContext context, Fields fields, Properties values) {
    if (!values.has(Subscriptions.ASSIGNED)) {
      return values;
    }
    Subscriptions subscriptions = new Subscriptions(context.organization());
    List<Node> items = fields.items(Subscriptions.ASSIGNED);
    Map<String, Properties> licenses = new LinkedHashMap<>();
    for (int i = 0; i < items.size(); i++) {
      Properties license = values.entries(Subscriptions.ASSIGNED).get(i);
      String skuId = skuId(subscriptions, items.get(i), license.text("skuId"));
      licenses.put(skuId, license.with("skuId", skuId));
    }
    Properties resolved = values.with(Subscriptions.ASSIGNED, List.copyOf(licenses.values()));
    return type == EntityType.USER
        ? UserLicenses.withStates(resolved, context.timestamp())
        : resolved;
  }

  public static void applyToMembers(SeedLoader loader, ChangeContext context) {
    loader.change(Node.empty(), directory -> GroupLicensing.applyToAll(directory, context));
  }

  public static void write(Directory directory, PropertyWriter writer, Map<String, Object> seed) {
    SKUS.write(directory, writer, seed);
  }

  private static String skuId(Subscriptions subscriptions, Node item, @Nullable String name) {
    if (name == null) {
      throw item.problem("Give a 'skuId'.");
    }
    if (Guids.isGuid(name)) {
      return Names.fold(name);
    }
    List<Properties> skus = subscriptions.all().toList();
    String partNumber =
        item.oneOf("SKU", name, skus.stream().map(sku -> sku.required("skuPartNumber")).toList());
    return skus.stream()
        .filter(sku -> partNumber.equals(sku.text("skuPartNumber")))
        .findFirst()
        .orElseThrow()
        .required("skuId");
  }
}
