package dev.faketenant.seed.sections;

import dev.faketenant.domain.change.ChangeContext;
import dev.faketenant.domain.methods.MethodConfigurations;
import dev.faketenant.domain.methods.MethodsPolicy;
import dev.faketenant.domain.objects.PropertyWriter;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Guids;
import dev.faketenant.seed.documents.Fields;
import dev.faketenant.seed.documents.Node;
import java.util.List;
import java.util.Map;

/** A seed's {@code authenticationMethodsPolicy} and {@code authenticationMethodConfigurations}. */
public final class MethodsPolicySection {
  public static final RowSection CONFIGURATIONS =
      new RowSection(
          EntityType.METHOD_CONFIGURATION.setName(), EntityType.METHOD_CONFIGURATION, List.of());
  private static final EntryShape POLICY = new EntryShape(EntityType.METHODS_POLICY, List.of());

  private MethodsPolicySection() {}

  /** An entry changes its method's defaults. An export's entry is whole. */
  public static void load(SeedLoader loader, ChangeContext context, Fields seed, boolean complete) {
    seed.get(MethodsPolicy.ID)
        .ifPresent(
            node ->
                loader.change(
                    node,
                    directory ->
                        new MethodsPolicy(directory)
                            .patched(POLICY.values(node, POLICY.fields(node)))));
    loader.each(
        seed.items(CONFIGURATIONS.key()),
        item -> {
          DirectoryObject row = CONFIGURATIONS.read(item, context.ids());
          String id = item.oneOf("method", row.id(), MethodConfigurations.ids());
          Properties values =
              complete ? row.values() : MethodConfigurations.defaults(id).patched(row.values());
          Fields fields = CONFIGURATIONS.shape().fields(item);
          for (String list :
              List.of(MethodConfigurations.INCLUDED, MethodConfigurations.EXCLUDED)) {
            if (fields.get(list).isPresent()) {
              values =
                  values.with(
                      list,
                      row.values().entries(list).stream()
                          .map(
                              target ->
                                  withId(loader, context, fields.get(list).orElseThrow(), target))
                          .toList());
            }
          }
          Properties resolved = values;
          loader.change(item, directory -> MethodConfigurations.save(directory, id, resolved));
        });
  }

  public static void write(Directory directory, PropertyWriter writer, Map<String, Object> seed) {
    OrganizationSection.putUnlessEmpty(seed, writer, new MethodsPolicy(directory).asObject());
    CONFIGURATIONS.write(directory, writer, seed);
  }

  private static Properties withId(
      SeedLoader loader, ChangeContext context, Node place, Properties target) {
    String name = target.required("id");
    return name.equals(MethodConfigurations.EVERYONE) || Guids.isGuid(name)
        ? target
        : target.with(
            "id",
            References.resolve(
                    loader.directory(),
                    context.organization(),
                    place.saying(name),
                    List.of(EntityType.GROUP))
                .id());
  }
}
