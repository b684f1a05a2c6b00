package dev.faketenant.rehearsal.report;

import dev.faketenant.domain.organization.Domains;
import dev.faketenant.domain.organization.Organization;
import dev.faketenant.domain.pim.RolePolicy;
import dev.faketenant.domain.reviews.ReviewInstance;
import dev.faketenant.domain.roles.Roles;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import java.util.Optional;
import java.util.stream.Stream;

/** Two versions of a directory, and the names of what is in either. */
record DirectoryVersions(Directory before, Directory after, Organization organization) {
  Optional<DirectoryObject> find(String id) {
    return Stream.of(after, before)
        .flatMap(each -> each.findLiveOrDeleted(id).stream())
        .findFirst();
  }

  String name(String id) {
    return find(id).map(this::name).orElse(id);
  }

  String name(DirectoryObject object) {
    return switch (object.type()) {
      case USER -> organization.userName(object);
      case DOMAIN -> Domains.nameOf(organization, object);
      case ORGANIZATION, AUTHORIZATION_POLICY, METHODS_POLICY, SECURITY_DEFAULTS ->
          organization.displayName();
      case REVIEW_INSTANCE -> reviewOf(object);
      case REVIEW_DECISION ->
          object.values().nested("principal").text("displayName")
              + " in "
              + object.values().nested("resource").text("displayName");
      case ROLE_POLICY -> {
        RolePolicy policy = RolePolicy.of(object);
        yield policy.isOfRole()
            ? role(policy.targetId())
            : "the " + policy.target().relation().wireName() + " of " + name(policy.targetId());
      }
      default -> object.displayName();
    };
  }

  private String reviewOf(DirectoryObject instance) {
    String id = new ReviewInstance(instance).definitionId();
    return after
        .find(EntityType.REVIEW, id)
        .or(() -> before.find(EntityType.REVIEW, id))
        .map(DirectoryObject::displayName)
        .orElse(id);
  }

  /** Such as "the group Interns". */
  String phrase(String id) {
    return find(id).map(object -> "the " + noun(object.type()) + " " + name(object)).orElse(id);
  }

  String role(String id) {
    String name = Roles.nameOf(after, id);
    return name.equals(id) ? Roles.nameOf(before, id) : name;
  }

  /**
   * The objects that were deleted or restored. They hide or show links that are stored unchanged.
   */
  Stream<String> hiddenOrShown() {
    return EntityType.DIRECTORY_OBJECTS.stream()
        .flatMap(type -> after.deletedTable(type).differences(before.deletedTable(type), ""));
  }

  static String noun(EntityType type) {
    return switch (type) {
      case ROLE_DEFINITION -> "custom role";
      case ROLE_POLICY -> "PIM policy of";
      case AUTHORIZATION_POLICY -> "authorization policy of";
      case METHODS_POLICY -> "authentication methods policy of";
      case SECURITY_DEFAULTS -> "security defaults of";
      case CONDITIONAL_ACCESS_POLICY -> "Conditional Access policy";
      case REVIEW_INSTANCE -> "instance of the access review";
      case REVIEW_DECISION -> "review's decision on";
      case ORGANIZATION -> "organization";
      default -> type.noun();
    };
  }
}
