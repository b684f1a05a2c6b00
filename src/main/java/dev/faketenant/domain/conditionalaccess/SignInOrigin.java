package dev.faketenant.domain.conditionalaccess;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where sign-ins are taken to come from, and what else a test says of them that the server cannot
 * judge.
 *
 * @param device the id, deviceId or name of one of the tenant's devices
 * @param clientAppType in place of the one that the flow implies
 * @param homeTenantId the tenant that guests come from
 * @param satisfiedControls the grant controls, terms of use and custom factors that count as met
 */
public record SignInOrigin(
    @Nullable String ipAddress,
    @Nullable String country,
    @Nullable String platform,
    @Nullable String device,
    @Nullable String clientAppType,
    @Nullable String homeTenantId,
    Map<Risk, String> risks,
    List<String> satisfiedControls) {
  public static final SignInOrigin UNSAID =
      new SignInOrigin(null, null, null, null, null, null, Map.of(), List.of());

  /** The sorts of risk that a policy can go by. */
  public enum Risk {
    SIGN_IN,
    USER,
    INSIDER,
    SERVICE_PRINCIPAL;

    private final String key = Names.camelCase(name()) + "RiskLevel";

    /** Its name among a sign-in's conditions. */
    public String key() {
      return key;
    }

    public List<String> levels() {
      return this == INSIDER
          ? List.of("none", "minor", "moderate", "elevated")
          : List.of("none", "low", "medium", "high");
    }
  }

  /** The address that tokens and the log show. */
  public String address() {
    return requireNonNullElse(ipAddress, "127.0.0.1");
  }

  /** This origin, with what it leaves unsaid from another. */
  public SignInOrigin or(SignInOrigin other) {
    Map<Risk, String> all = new HashMap<>(other.risks);
    all.putAll(risks);
    return new SignInOrigin(
        either(ipAddress, other.ipAddress),
        either(country, other.country),
        either(platform, other.platform),
        either(device, other.device),
        either(clientAppType, other.clientAppType),
        either(homeTenantId, other.homeTenantId),
        all,
        satisfiedControls.isEmpty() ? other.satisfiedControls : satisfiedControls);
  }

  /** This origin, with a sort of client unless it has one. */
  public SignInOrigin orClient(String type) {
    return new SignInOrigin(
        ipAddress,
        country,
        platform,
        device,
        either(clientAppType, type),
        homeTenantId,
        risks,
        satisfiedControls);
  }

  /** Its device, unless that has been deleted. */
  public Optional<DirectoryObject> deviceIn(Directory directory) {
    return Optional.ofNullable(device)
        .flatMap(
            name ->
                directory
                    .find(EntityType.DEVICE, Names.fold(name))
                    .or(() -> directory.findBy(EntityType.DEVICE, "deviceId", name))
                    .or(() -> directory.findBy(EntityType.DEVICE, "displayName", name)));
  }

  private static @Nullable String either(@Nullable String first, @Nullable String second) {
    return first != null ? first : second;
  }
}
