package dev.faketenant.rehearsal.report;

import dev.faketenant.domain.objects.ObjectLifecycle;
import dev.faketenant.domain.objects.TypeRules;
import dev.faketenant.domain.organization.Organization;
import dev.faketenant.domain.pim.PimProvider;
import dev.faketenant.domain.reviews.Decisions;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Relation;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.store.Streams;
import dev.faketenant.seed.documents.Json;
import dev.faketenant.tenant.registry.TenantMoment;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The changes between two versions of a directory, as the report lists them. The time that it takes
 * follows the number of changes, and not the directory's size.
 */
public final class Changes {
  /** Grants and PIM's requests are reported by what they give. */
  private static final List<EntityType> TYPES =
      EntityType.STORED.stream()
          .filter(
              type ->
                  type != EntityType.PERMISSION_GRANT
                      && !PimProvider.REQUESTS.contains(type)
                      && !type.isBookkeeping())
          .toList();

  private record Link(String source, String target) {}

  private final DirectoryVersions versions;
  private final Directory before;
  private final Directory after;

  public Changes(Directory before, Directory after, Organization organization) {
    this.before = before;
    this.after = after;
    versions = new DirectoryVersions(before, after, organization);
  }

  /** From an earlier version to the tenant as it is now, whose deleted items may have expired. */
  public static Changes since(Directory start, TenantMoment now) {
    return new Changes(
        start, ObjectLifecycle.withoutExpired(now.directory(), now.now()), now.organization());
  }

  /** Objects first, then links, roles, permissions, licences and authentication methods. */
  public Stream<ReportedChange> all() {
    return Stream.of(
            TYPES.stream().flatMap(this::objects),
            Relation.FORWARD.stream().flatMap(this::links),
            new RoleChanges(versions).all(),
            new PermissionChanges(versions).all(),
            new AccountChanges(versions).all())
        .flatMap(part -> part);
  }

  private Stream<ReportedChange> objects(EntityType entityType) {
    return Streams.merged(
            List.of(
                after.table(entityType).differences(before.table(entityType), ""),
                after.deletedTable(entityType).differences(before.deletedTable(entityType), "")))
        .flatMap(id -> object(entityType, id).stream());
  }

  private Optional<ReportedChange> object(EntityType entityType, String id) {
    DirectoryObject empty =
        new DirectoryObject(entityType, id, TypeRules.of(entityType).unchanged(id));
    boolean implicit = Organization.isSetting(empty);
    DirectoryObject unset = implicit ? empty : null;
    DirectoryObject old = before.find(entityType, id).orElse(unset);
    DirectoryObject now = after.find(entityType, id).orElse(unset);
    DirectoryObject wasDeleted = before.deletedTable(entityType).get(id);
    boolean restorable = after.deletedTable(entityType).get(id) != null;
    DirectoryObject shown = now != null ? now : old != null ? old : restorable ? null : wasDeleted;
    // Someone who is merely up for review is no change.
    if (shown == null
        || (entityType == EntityType.REVIEW_DECISION
            && (old == null || now == null)
            && !shown.values().has("decision"))) {
      return Optional.empty();
    }
    ReportedChange.Verb verb = ReportedChange.Verb.of(old != null, now != null);
    Map<String, @Nullable Object> details = new LinkedHashMap<>();
    String words = "the " + DirectoryVersions.noun(entityType) + " " + versions.name(shown);
    if (old != null && now != null) {
      List<PropertyChange> properties = PropertyChange.between(old, now, versions.organization());
      if (properties.isEmpty()) {
        return Optional.empty();
      }
      details.put("properties", properties.stream().map(PropertyChange::json).toList());
      words +=
          properties.stream()
              .map(PropertyChange::words)
              .collect(Collectors.joining("; ", ": ", ""));
    } else if (now == null) {
      details.put("restorable", restorable);
      words +=
          restorable ? ", to the deleted items" : old == null ? ", from the deleted items" : "";
    } else if (entityType == EntityType.REVIEW_DECISION) {
      details.put("decision", Decisions.of(now.values()));
      words += ": " + Decisions.of(now.values());
    } else if (wasDeleted != null) {
      words += ", from the deleted items";
    }
    return Optional.of(
        new ReportedChange(
            verb,
            entityType.graphTypeName(),
            entityType == EntityType.DOMAIN
                ? versions.name(shown)
                : entityType == EntityType.ORGANIZATION ? versions.organization().id() : id,
            versions.name(shown),
            details,
            words));
  }

  /** A role's members are left to its assignments. */
  private Stream<ReportedChange> links(Relation relation) {
    Stream<Link> stored =
        after
            .relinked(before, relation, "")
            .flatMap(
                source ->
                    after
                        .linkedIds(relation, source)
                        .differences(before.linkedIds(relation, source), "")
                        .map(target -> new Link(source, target)));
    Stream<Link> hidden =
        versions
            .hiddenOrShown()
            .flatMap(
                id ->
                    Stream.concat(
                        after.linkedIds(relation, id).stream().map(target -> new Link(id, target)),
                        after.linkedIds(relation.inverse(), id).stream()
                            .map(source -> new Link(source, id))));
    return Stream.concat(stored, hidden)
        .distinct()
        .filter(link -> holds(before, relation, link) != holds(after, relation, link))
        .map(link -> link(relation, link));
  }

  private static boolean holds(Directory directory, Relation relation, Link link) {
    return directory.linkedIds(relation, link.source()).contains(link.target())
        && directory.find(link.source()).filter(source -> !source.isRole()).isPresent()
        && directory.find(link.target()).isPresent();
  }

  private ReportedChange link(Relation relation, Link link) {
    String type = relation.wireName().replaceFirst("s$", "");
    String as = relation.isSingle() ? "the " : relation == Relation.OWNERS ? "an " : "a ";
    Map<String, @Nullable Object> details =
        Json.object(
            "of",
            Json.object(
                "type",
                versions.find(link.source()).orElseThrow().type().graphTypeName(),
                "id",
                link.source(),
                "name",
                versions.name(link.source())));
    return new ReportedChange(
        holds(after, relation, link) ? ReportedChange.Verb.ADDED : ReportedChange.Verb.REMOVED,
        type,
        link.target(),
        versions.name(link.target()),
        details,
        versions.name(link.target())
            + " as "
            + as
            + relation.noun()
            + " of "
            + versions.phrase(link.source()));
  }
}
