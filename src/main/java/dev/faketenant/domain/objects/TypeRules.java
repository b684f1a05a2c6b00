package dev.faketenant.domain.objects;

import dev.faketenant.domain.applications.ApplicationRules;
import dev.faketenant.domain.applications.ServicePrincipalRules;
import dev.faketenant.domain.change.ObjectRules;
import dev.faketenant.domain.conditionalaccess.AuthenticationContexts;
import dev.faketenant.domain.conditionalaccess.ConditionalAccessRules;
import dev.faketenant.domain.conditionalaccess.NamedLocations;
import dev.faketenant.domain.conditionalaccess.Strengths;
import dev.faketenant.domain.devices.DeviceRules;
import dev.faketenant.domain.groups.GroupRules;
import dev.faketenant.domain.groups.UnitRules;
import dev.faketenant.domain.methods.MethodConfigurations;
import dev.faketenant.domain.roles.RoleDefinitionRules;
import dev.faketenant.domain.roles.RoleRules;
import dev.faketenant.domain.users.UserRules;
import dev.faketenant.engine.schema.EntityType;
import java.util.Map;

/**
 * The rules class of each type that has one. The declarations are a layer below, and cannot name
 * them.
 */
public final class TypeRules {
  private static final ObjectRules DEFAULTS = new ObjectRules() {};
  private static final Map<EntityType, ObjectRules> BY_TYPE =
      Map.ofEntries(
          Map.entry(EntityType.USER, new UserRules()),
          Map.entry(EntityType.GROUP, new GroupRules()),
          Map.entry(EntityType.ADMINISTRATIVE_UNIT, new UnitRules()),
          Map.entry(EntityType.APPLICATION, new ApplicationRules()),
          Map.entry(EntityType.SERVICE_PRINCIPAL, new ServicePrincipalRules()),
          Map.entry(EntityType.DEVICE, new DeviceRules()),
          Map.entry(EntityType.METHOD_CONFIGURATION, new MethodConfigurations()),
          Map.entry(EntityType.CONDITIONAL_ACCESS_POLICY, new ConditionalAccessRules()),
          Map.entry(EntityType.NAMED_LOCATION, new NamedLocations()),
          Map.entry(EntityType.AUTHENTICATION_STRENGTH, new Strengths()),
          Map.entry(EntityType.AUTHENTICATION_CONTEXT, new AuthenticationContexts()),
          Map.entry(EntityType.ROLE, new RoleRules()),
          Map.entry(EntityType.ROLE_DEFINITION, new RoleDefinitionRules()));

  private TypeRules() {}

  public static ObjectRules of(EntityType type) {
    return BY_TYPE.getOrDefault(type, DEFAULTS);
  }
}
