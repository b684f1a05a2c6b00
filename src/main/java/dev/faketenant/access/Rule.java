package dev.faketenant.access;

import dev.faketenant.directory.Api;
import dev.faketenant.directory.Permission;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Who may take one action. It is built inside {@link Operation}, and never changes after. */
final class Rule {
  /** Who needs no role. */
  enum Anyone {
    NOBODY,
    /** The owners of the object. */
    OWNERS,
    /** Users who are not guests. */
    MEMBERS,
    USERS
  }

  /** The action's name in a role definition. */
  final String resourceAction;

  final Set<String> roles = new LinkedHashSet<>(Set.of(AdminRole.GLOBAL.templateId));
  private final Set<Permission> aadGraph = EnumSet.noneOf(Permission.class);
  private final Set<Permission> msGraph = EnumSet.noneOf(Permission.class);
  private final Set<Permission> scopesOnly = EnumSet.noneOf(Permission.class);
  Anyone anyone = Anyone.NOBODY;
  boolean isRead;
  private boolean openToCustomRoles = true;
  @Nullable Permission alsoNeeded;

  private Rule(String resourceAction) {
    this.resourceAction = "microsoft.directory/" + resourceAction;
  }

  /** Open to members, to the roles that read the directory, and to both Directory permissions. */
  static Rule read(String resourceAction) {
    Rule rule =
        new Rule(resourceAction)
            .both(Permission.DIRECTORY_READ, Permission.DIRECTORY_WRITE)
            .by(Anyone.MEMBERS);
    rule.isRead = true;
    return rule;
  }

  /** Open to Company Administrators, and to whoever is added. */
  static Rule write(String resourceAction) {
    return new Rule(resourceAction);
  }

  /** Permissions that count in both APIs, where the API has them. */
  Rule both(Permission... permissions) {
    aadGraph.addAll(List.of(permissions));
    return ms(permissions);
  }

  /** Permissions that count in Microsoft Graph alone. */
  Rule ms(Permission... permissions) {
    msGraph.addAll(List.of(permissions));
    return this;
  }

  /** Permissions that count as scopes in Microsoft Graph, and are not enough for an application. */
  Rule scope(Permission... permissions) {
    scopesOnly.addAll(List.of(permissions));
    return this;
  }

  /** A permission that is needed as well as one of the others. */
  Rule plus(Permission permission) {
    alsoNeeded = permission;
    return this;
  }

  /** No custom role gives the action. */
  Rule builtInOnly() {
    openToCustomRoles = false;
    return this;
  }

  Rule by(Anyone who) {
    anyone = who;
    return this;
  }

  Rule by(AdminRole... more) {
    Arrays.stream(more).forEach(role -> roles.add(role.templateId));
    return this;
  }

  /** Whether this permission, in a token for this API, is one that the action accepts. */
  boolean accepts(Permission permission, Api api, boolean delegated) {
    return (api == Api.MS_GRAPH ? msGraph : aadGraph).contains(permission)
        || (delegated && api == Api.MS_GRAPH && scopesOnly.contains(permission));
  }

  boolean isGivenByBuiltIn(String templateId) {
    return isRead ? AdminRole.reads(templateId) : roles.contains(templateId);
  }

  /** A custom role's action counts when it is this one, or the allProperties form of it. */
  boolean isGivenByAction(String action) {
    String[] own = resourceAction.split("/");
    String all = own[0] + "/" + own[1] + "/allProperties/";
    return openToCustomRoles
        && (action.equals(resourceAction)
            || action.equals(all + own[own.length - 1])
            || action.equals(all + "allTasks")
            || (isRead && action.equals(own[0] + "/" + own[1] + "/basic/read")));
  }
}
