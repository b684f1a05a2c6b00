package dev.faketenant.domain.conditionalaccess;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.domain.users.Invitations;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Names;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that a policy's conditions look at. A real sign-in and a what-if question both come down to
 * this.
 *
 * @param subject a user, or the service principal of an application that acts as itself
 * @param device absent for one that is not registered
 * @param transferMethod such as {@code deviceCodeFlow}
 */
public record Circumstances(
    DirectoryObject subject,
    GuestStatus guest,
    AccessTarget target,
    SignInOrigin origin,
    @Nullable DirectoryObject device,
    @Nullable String transferMethod) {
  /**
   * What sort of guest or external user someone is.
   *
   * @param type as policies name it; {@code none} for the tenant's own people
   * @param homeTenantId absent unless the test says
   */
  public record GuestStatus(String type, @Nullable String homeTenantId) {
    public static GuestStatus of(DirectoryObject user, SignInOrigin origin) {
      boolean external = Invitations.isExternal(user);
      return new GuestStatus(
          user.isGuest()
              ? (external ? "b2bCollaborationGuest" : "internalGuest")
              : external ? "b2bCollaborationMember" : "none",
          origin.homeTenantId());
    }

    boolean isGuestOrExternal() {
      return !type.equals("none");
    }
  }

  public Circumstances at(AccessTarget other) {
    return new Circumstances(subject, guest, other, origin, device, transferMethod);
  }

  public boolean isOfUser() {
    return subject.type() == EntityType.USER;
  }

  /** The origin's, or else that of the device. */
  public @Nullable String platform() {
    if (origin.platform() != null || device == null) {
      return origin.platform();
    }
    String system =
        Names.fold(requireNonNullElse(device.values().text("operatingSystem"), "Windows"));
    if (system.startsWith("ip") || system.equals("ios")) {
      return "iOS";
    }
    return system.startsWith("mac")
        ? "macOS"
        : Stream.of("windows", "android", "linux")
            .filter(system::startsWith)
            .findFirst()
            .orElse(null);
  }
}
