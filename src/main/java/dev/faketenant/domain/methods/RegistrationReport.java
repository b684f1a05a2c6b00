package dev.faketenant.domain.methods;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.domain.organization.AuthorizationPolicy;
import dev.faketenant.domain.organization.Organization;
import dev.faketenant.domain.roles.StoredAssignments;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What each user has registered, and what that lets them do. */
public record RegistrationReport(Directory directory, Organization organization, Instant now) {
  public static final String METHODS = "methodsRegistered";

  /** The report's names for the phones that are not the mobile one. */
  public static final Map<String, String> OTHER_PHONES =
      Map.of(UserMethods.ALTERNATE, "alternateMobilePhone", "office", "officePhone");

  private static final Set<MethodKind> WEAK =
      Set.of(MethodKind.EMAIL, MethodKind.TEMPORARY_ACCESS_PASS);

  /** Microsoft leaves disabled users out. */
  public Optional<DirectoryObject> of(DirectoryObject user) {
    if (!user.isEnabled()) {
      return Optional.empty();
    }
    List<Properties> methods = UserMethods.of(user);
    Set<MethodMode> usable = new MethodsPolicy(directory).usableBy(user);
    boolean administrator = !StoredAssignments.heldBy(directory, user.id()).isEmpty();
    // Self-service password reset is on for administrators alone, as in a new tenant, and they need
    // two methods.
    long forReset =
        methods.stream()
            .map(MethodKind::of)
            .filter(
                Set.of(
                        MethodKind.PHONE,
                        MethodKind.EMAIL,
                        MethodKind.MICROSOFT_AUTHENTICATOR,
                        MethodKind.SOFTWARE_OATH)
                    ::contains)
            .distinct()
            .count();
    boolean resetRegistered = forReset >= (administrator ? 2 : 1);
    boolean resetEnabled =
        administrator
            && AuthorizationPolicy.of(directory).setting("allowedToUseSSPR").equals("true");
    return Optional.of(
        new DirectoryObject(
            EntityType.REGISTRATION,
            user.id(),
            Properties.of(
                "userPrincipalName",
                organization.userName(user),
                "userDisplayName",
                user.displayName(),
                "userType",
                user.isGuest() ? "guest" : "member",
                "isAdmin",
                administrator,
                "isSsprRegistered",
                resetRegistered,
                "isSsprEnabled",
                resetEnabled,
                "isSsprCapable",
                resetRegistered && resetEnabled,
                "isMfaRegistered",
                methods.stream().anyMatch(method -> !WEAK.contains(MethodKind.of(method))),
                "isMfaCapable",
                !usable.isEmpty(),
                "isPasswordlessCapable",
                usable.contains(MethodMode.FIDO2)
                    || usable.contains(MethodMode.WINDOWS_HELLO_FOR_BUSINESS),
                METHODS,
                methods.stream().map(RegistrationReport::nameOf).distinct().toList(),
                "userPreferredMethodForSecondaryAuthentication",
                preferred(usable),
                "lastUpdatedDateTime",
                now.truncatedTo(ChronoUnit.SECONDS))));
  }

  private static String nameOf(Properties method) {
    return OTHER_PHONES.getOrDefault(
        requireNonNullElse(method.text(UserMethods.PHONE_TYPE), ""),
        MethodKind.of(method).reportName());
  }

  private static String preferred(Set<MethodMode> usable) {
    if (usable.contains(MethodMode.MICROSOFT_AUTHENTICATOR_PUSH)) {
      return "push";
    }
    if (usable.contains(MethodMode.SOFTWARE_OATH)) {
      return "oath";
    }
    if (usable.contains(MethodMode.SMS)) {
      return "sms";
    }
    return usable.contains(MethodMode.VOICE) ? "voiceMobile" : "none";
  }
}
