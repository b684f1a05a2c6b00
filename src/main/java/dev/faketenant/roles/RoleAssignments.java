package dev.faketenant.roles;

import dev.faketenant.directory.ChangeContext;
import dev.faketenant.refusal.Failure;
import dev.faketenant.schema.Kind;
import dev.faketenant.schema.Values;
import dev.faketenant.store.Directory;
import dev.faketenant.store.DirectoryObject;
import dev.faketenant.store.Relation;
import dev.faketenant.text.Guids;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Role membership seen as assignments at directory scope. Nothing more is stored for them. */
public final class RoleAssignments {
  private static final String SUFFIX = "-1";

  private RoleAssignments() {}

  public static DirectoryObject of(String definitionId, String principalId) {
    return new DirectoryObject(
        Kind.ROLE_ASSIGNMENT,
        Guids.pack(definitionId, principalId) + SUFFIX,
        Values.of(
            "principalId", principalId, "directoryScopeId", "/", "roleDefinitionId", definitionId));
  }

  public static Stream<DirectoryObject> all(Directory directory) {
    return Stream.concat(
            directory.table(Kind.ROLE).all(), directory.table(Kind.ROLE_DEFINITION).all())
        .flatMap(
            holder ->
                directory
                    .related(Relation.MEMBERS, holder.id())
                    .map(member -> of(holder.definitionId(), member.id())));
  }

  public static Optional<DirectoryObject> find(Directory directory, String id) {
    List<String> ids =
        id.endsWith(SUFFIX)
            ? Guids.unpack(id.substring(0, id.length() - SUFFIX.length()))
            : List.of();
    return ids.size() == 2 && exists(directory, ids.get(0), ids.get(1))
        ? Optional.of(of(ids.get(0), ids.get(1)))
        : Optional.empty();
  }

  public static Directory create(
      Directory directory, ChangeContext context, String definitionId, String principalId) {
    if (exists(directory, definitionId, principalId)) {
      throw Failure.CONFLICT.refusal();
    }
    return Roles.assign(directory, context, definitionId, List.of(principalId));
  }

  private static boolean exists(Directory directory, String definitionId, String principalId) {
    return directory.find(principalId).isPresent()
        && Roles.holder(directory, definitionId)
            .filter(
                holder -> directory.linkedIds(Relation.MEMBERS, holder.id()).contains(principalId))
            .isPresent();
  }
}
