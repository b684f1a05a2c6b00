package dev.faketenant.domain.signin;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.faketenant.domain.activity.SignInHistory;
import dev.faketenant.domain.conditionalaccess.Circumstances;
import dev.faketenant.domain.conditionalaccess.Evaluation;
import dev.faketenant.domain.conditionalaccess.SignInOrigin;
import dev.faketenant.domain.methods.MethodMode;
import dev.faketenant.domain.methods.Proof;
import dev.faketenant.domain.users.Invitations;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Names;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One attempt to sign in, by whatever flow: who, to which client and resource, from where, on what
 * device, and with which factors.
 *
 * @param resource absent if the attempt failed before that was known
 */
public record SignInAttempt(
    Flow flow,
    DirectoryObject client,
    @Nullable DirectoryObject resource,
    Circumstances circumstances,
    Proof proof) {
  private static final Map<String, String> CLIENTS =
      Map.of(
          "browser",
          "Browser",
          "mobileAppsAndDesktopClients",
          "Mobile Apps and Desktop clients",
          "exchangeActiveSync",
          "Exchange ActiveSync",
          "other",
          "Other clients");
  private static final Map<String, String> SYSTEMS =
      Map.of(
          "android",
          "Android",
          "iOS",
          "Ios",
          "windows",
          "Windows",
          "windowsPhone",
          "WindowsPhone",
          "macOS",
          "MacOs",
          "linux",
          "Linux");
  private static final Map<String, String> JOINS =
      Map.of(
          "Workplace",
          "Azure AD registered",
          "AzureAd",
          "Azure AD joined",
          "ServerAd",
          "Hybrid Azure AD joined");

  /**
   * Its entry in the log, without its outcome. A user's name is in its stored form, so that a clone
   * can share the entry.
   *
   * @param evaluation absent if the attempt failed before the policies were asked
   */
  public Properties entry(Instant now, @Nullable Evaluation evaluation) {
    SignInOrigin origin = circumstances.origin();
    Properties entry =
        Properties.of(
            SignInHistory.TIME,
            now.truncatedTo(ChronoUnit.SECONDS),
            "appId",
            client.values().get("appId"),
            "appDisplayName",
            client.displayName(),
            "resourceId",
            resource == null ? null : resource.values().get("appId"),
            "resourceDisplayName",
            resource == null ? null : resource.displayName(),
            "ipAddress",
            origin.address(),
            "location",
            origin.country() == null ? null : Properties.of("countryOrRegion", origin.country()),
            "isInteractive",
            flow.isInteractive(),
            "signInEventTypes",
            List.of(flow.eventType()),
            "authenticationProtocol",
            flow.protocol(),
            "conditionalAccessStatus",
            evaluation == null ? null : evaluation.status(),
            "appliedConditionalAccessPolicies",
            evaluation == null ? null : evaluation.logged());
    return entry.patched(
        circumstances.isOfUser()
            ? ofUser(evaluation)
            : Properties.of(
                "servicePrincipalId", client.id(), "servicePrincipalName", client.displayName()));
  }

  private Properties ofUser(@Nullable Evaluation evaluation) {
    DirectoryObject user = circumstances.subject();
    SignInOrigin origin = circumstances.origin();
    String name =
        Invitations.isExternal(user) && user.values().has("mail")
            ? user.values().required("mail")
            : user.values().required("userPrincipalName");
    return Properties.of(
        "userId",
        user.id(),
        "userDisplayName",
        user.displayName(),
        "userPrincipalName",
        Names.fold(name),
        "userType",
        user.isGuest() ? "guest" : "member",
        "clientAppUsed",
        CLIENTS.get(requireNonNull(origin.clientAppType())),
        "deviceDetail",
        device(),
        "authenticationRequirement",
        evaluation != null && evaluation.wantsMfa()
            ? "multiFactorAuthentication"
            : "singleFactorAuthentication",
        "authenticationMethodsUsed",
        proof.modes().stream().sorted().map(MethodMode::label).toList(),
        "riskLevelDuringSignIn",
        origin.risks().get(SignInOrigin.Risk.SIGN_IN),
        "riskLevelAggregated",
        origin.risks().get(SignInOrigin.Risk.SIGN_IN));
  }

  private Properties device() {
    DirectoryObject device = circumstances.device();
    Properties system =
        Properties.of(
            "operatingSystem", SYSTEMS.get(requireNonNullElse(circumstances.platform(), "")));
    return device == null
        ? system
        : system.patched(
            Properties.of(
                "deviceId",
                device.values().get("deviceId"),
                "displayName",
                device.displayName(),
                "isCompliant",
                device.values().isTrue("isCompliant"),
                "isManaged",
                device.values().isTrue("isManaged"),
                "trustType",
                JOINS.get(requireNonNullElse(device.values().text("trustType"), ""))));
  }
}
