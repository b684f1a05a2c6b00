package dev.faketenant.seed.sections;

import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Relation;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A seed's list of the objects of one type, each with its id, properties and links. */
public record ObjectSection(EntityType type, List<Relation> links, EntryShape shape) {
  /** The stored types that a seed spells in a way of their own, as it does those of PIM. */
  private static final Set<EntityType> SPELLED_OTHERWISE =
      Set.of(
          EntityType.ROLE,
          EntityType.ORGANIZATION,
          EntityType.DOMAIN,
          EntityType.AUTHORIZATION_POLICY,
          EntityType.PERMISSION_GRANT,
          EntityType.SUBSCRIPTION,
          EntityType.METHODS_POLICY,
          EntityType.METHOD_CONFIGURATION);

  /** These load first, in this order, since a service principal needs its application. */
  private static final List<EntityType> FIRST =
      List.of(
          EntityType.USER,
          EntityType.CONTACT,
          EntityType.GROUP,
          EntityType.APPLICATION,
          EntityType.SERVICE_PRINCIPAL);

  /** Every other stored type has a section, so that none can be left out of an export. */
  public static final List<ObjectSection> ALL =
      Stream.concat(FIRST.stream(), EntityType.STORED.stream())
          .distinct()
          .filter(
              type ->
                  !SPELLED_OTHERWISE.contains(type)
                      && !type.isPim()
                      && !EntityType.OF_CONDITIONAL_ACCESS.contains(type)
                      && !type.isBookkeeping())
          .map(ObjectSection::of)
          .toList();

  static final ObjectSection USERS = ALL.get(0);

  private static ObjectSection of(EntityType type) {
    List<Relation> links =
        type == EntityType.ROLE_DEFINITION
            ? List.of(Relation.MEMBERS)
            : type.relations().stream().filter(Relation::isForward).toList();
    return new ObjectSection(
        type,
        links,
        new EntryShape(
            type,
            Stream.of(
                    List.of("id"),
                    type.seedShorthands(),
                    links.stream().map(Relation::wireName).toList())
                .flatMap(List::stream)
                .toList()));
  }

  public String key() {
    return type.setName();
  }

  /** Whether an export lists the section when it is empty, as every export of version 1 has. */
  public boolean isAlwaysExported() {
    return FIRST.contains(type) || type == EntityType.ROLE_DEFINITION;
  }
}
