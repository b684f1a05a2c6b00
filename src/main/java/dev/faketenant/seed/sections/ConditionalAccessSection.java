package dev.faketenant.seed.sections;

import dev.faketenant.domain.applications.MicrosoftApps;
import dev.faketenant.domain.change.ChangeContext;
import dev.faketenant.domain.conditionalaccess.ConditionalAccessPolicy;
import dev.faketenant.domain.conditionalaccess.PolicyReferences;
import dev.faketenant.domain.conditionalaccess.SecurityDefaults;
import dev.faketenant.domain.conditionalaccess.Strengths;
import dev.faketenant.domain.objects.ObjectLifecycle;
import dev.faketenant.domain.objects.PropertyWriter;
import dev.faketenant.domain.roles.Catalogue;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Guids;
import dev.faketenant.seed.documents.Fields;
import dev.faketenant.seed.documents.Node;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** A seed's Conditional Access policies, what they refer to, and {@code securityDefaults}. */
public record ConditionalAccessSection(SeedLoader loader, ChangeContext context) {
  public static final String SECURITY_DEFAULTS = "securityDefaults";
  private static final RowSection POLICIES =
      section(EntityType.CONDITIONAL_ACCESS_POLICY, "displayName", "state", "conditions");

  /** Each comes before those that may refer to it. */
  public static final List<RowSection> ROWS =
      List.of(
          section(EntityType.NAMED_LOCATION, "displayName"),
          section(EntityType.AUTHENTICATION_STRENGTH, "displayName", Strengths.COMBINATIONS),
          section(EntityType.AUTHENTICATION_CONTEXT),
          POLICIES);

  public void load(Fields seed) {
    seed.get(SECURITY_DEFAULTS)
        .ifPresent(
            node -> loader.change(node, directory -> SecurityDefaults.set(directory, node.flag())));
    for (RowSection section : ROWS) {
      loader.each(
          seed.items(section.key()),
          item -> {
            DirectoryObject row = section.read(item, context.ids());
            if (loader.directory().find(row.type(), row.id()).isPresent()) {
              throw item.problem("An earlier entry has the same id.");
            }
            Properties values =
                section.equals(POLICIES) ? withIds(item, row.values()) : row.values();
            loader.change(
                item,
                directory ->
                    ObjectLifecycle.create(directory, context, row.type(), row.id(), values));
          });
    }
  }

  public static void write(Directory directory, PropertyWriter writer, Map<String, Object> seed) {
    if (SecurityDefaults.areOn(directory)) {
      seed.put(SECURITY_DEFAULTS, true);
    }
    ROWS.forEach(section -> section.write(directory, writer, seed));
  }

  /** An id stays as it is, since a policy outlives the users and groups that it names. */
  private Properties withIds(Node item, Properties policy) {
    Properties conditions =
        PolicyReferences.resolved(
            policy.nested("conditions"),
            (references, list, entry) ->
                idOf(
                    references,
                    item.below("conditions", references.condition(), list).saying(entry)));
    Properties grant = policy.nested(ConditionalAccessPolicy.GRANT);
    String strength = grant.nested(ConditionalAccessPolicy.STRENGTH).text("id");
    if (strength != null && !Guids.isGuid(strength)) {
      Node name =
          item.below(ConditionalAccessPolicy.GRANT, ConditionalAccessPolicy.STRENGTH)
              .saying(strength);
      grant =
          grant.with(
              ConditionalAccessPolicy.STRENGTH,
              Properties.of("id", named(name, "strength", Strengths.all(loader.directory()))));
    }
    return policy.with("conditions", conditions).with(ConditionalAccessPolicy.GRANT, grant);
  }

  private String idOf(PolicyReferences references, Node name) {
    Directory directory = loader.directory();
    Function<EntityType, DirectoryObject> object =
        type -> References.resolve(directory, context.organization(), name, List.of(type));
    return switch (references) {
      case USERS -> object.apply(EntityType.USER).id();
      case GROUPS -> object.apply(EntityType.GROUP).id();
      // A policy names a template, which need not be in the tenant's catalogue.
      case ROLES ->
          Catalogue.CURRENT
              .templateNamed(name.text())
              .map(template -> template.id())
              .orElseGet(() -> References.role(directory, name, name.text()));
      case WORKLOADS -> object.apply(EntityType.SERVICE_PRINCIPAL).id();
      case APPLICATIONS ->
          MicrosoftApps.named(name.text())
              .orElseGet(() -> object.apply(EntityType.SERVICE_PRINCIPAL))
              .values()
              .required("appId");
      case LOCATIONS ->
          named(name, "named location", directory.table(EntityType.NAMED_LOCATION).all());
    };
  }

  private static String named(Node name, String what, Stream<DirectoryObject> objects) {
    List<DirectoryObject> all = objects.toList();
    String spelled =
        name.oneOf(what, name.text(), all.stream().map(DirectoryObject::displayName).toList());
    List<String> ids =
        all.stream()
            .filter(object -> object.displayName().equalsIgnoreCase(spelled))
            .map(DirectoryObject::id)
            .toList();
    if (ids.size() > 1) {
      throw name.problem("More than one " + what + " has the name '" + spelled + "'. Use an id.");
    }
    return ids.get(0);
  }

  private static RowSection section(EntityType type, String... required) {
    return new RowSection(type.setName(), type, List.of(required));
  }
}
