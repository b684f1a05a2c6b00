package dev.faketenant.api.graph.microsoft;

import static java.util.Objects.requireNonNullElse;

import dev.faketenant.api.graph.shared.Projection;
import dev.faketenant.api.graph.shared.RouteTable;
import dev.faketenant.api.http.Reply;
import dev.faketenant.domain.conditionalaccess.AccessTarget;
import dev.faketenant.domain.conditionalaccess.Circumstances;
import dev.faketenant.domain.conditionalaccess.ConditionalAccess;
import dev.faketenant.domain.conditionalaccess.IpRange;
import dev.faketenant.domain.conditionalaccess.Mismatch;
import dev.faketenant.domain.conditionalaccess.PolicyResult;
import dev.faketenant.domain.conditionalaccess.SecurityDefaults;
import dev.faketenant.domain.conditionalaccess.SignInOrigin;
import dev.faketenant.domain.methods.Proof;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.schema.PropertyReader;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Guids;
import dev.faketenant.engine.text.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Conditional Access's {@code evaluate}: which policies would apply to a sign-in. */
final class WhatIfRoutes {
  private WhatIfRoutes() {}

  static void addTo(RouteTable<MicrosoftGraphRequest> routes) {
    routes.function("/" + EntityType.WHAT_IF.path()).acrossTenant().serve(WhatIfRoutes::evaluate);
  }

  private static Reply evaluate(MicrosoftGraphRequest request) {
    Map<?, ?> body = request.body().map();
    Properties asked =
        ConditionalAccessRoutes.fitting(
            EntityType.WHAT_IF,
            () -> PropertyReader.forCreate(EntityType.WHAT_IF, request.dialect(), body));
    Projection projection =
        new Projection(request, EntityType.CONDITIONAL_ACCESS_POLICY, null, null);
    List<Map<String, @Nullable Object>> results = new ArrayList<>();
    for (PolicyResult result :
        new ConditionalAccess(request.view(), request.organization(), request.now())
            .evaluate(circumstances(request, asked), Proof.NONE)
            .results()) {
      if (!SecurityDefaults.isPartOf(result.policy())
          && (result.applies() || !asked.isTrue("appliedPoliciesOnly"))) {
        Map<String, @Nullable Object> out =
            projection.write(result.policy().row(), false, new LinkedHashMap<>());
        out.put("policyApplies", result.applies());
        out.put(
            "analysisReasons",
            Optional.ofNullable(result.mismatch()).map(Mismatch::analysisReason).orElse("notSet"));
        results.add(out);
      }
    }
    return request.value("Collection(microsoft.graph.whatIfAnalysisResult)", results);
  }

  /** What the question leaves unsaid is as it would be for a real sign-in. */
  private static Circumstances circumstances(MicrosoftGraphRequest request, Properties asked) {
    Properties identity = asked.nested("signInIdentity");
    Properties conditions = asked.nested("signInConditions");
    require(
        identity.has("userId") != identity.has("servicePrincipalId"),
        "The signInIdentity needs a userId or a servicePrincipalId.");
    DirectoryObject subject =
        identity.has("userId")
            ? request.view().require(EntityType.USER, identity.required("userId"))
            : request
                .view()
                .require(EntityType.SERVICE_PRINCIPAL, identity.required("servicePrincipalId"));
    SignInOrigin origin = origin(conditions).or(request.settings().signInFrom());
    return new Circumstances(
        subject,
        new Circumstances.GuestStatus(
            requireNonNullElse(
                identity.text("externalUserType"),
                Circumstances.GuestStatus.of(subject, origin).type()),
            identity.has("externalTenantId")
                ? Names.fold(identity.required("externalTenantId"))
                : origin.homeTenantId()),
        target(asked.nested("signInContext")),
        origin,
        conditions.nested("deviceInfo").equals(Properties.NONE)
            ? origin.deviceIn(request.view()).orElse(null)
            : device(request.view(), conditions.nested("deviceInfo")),
        conditions.nested("authenticationFlow").text("transferMethod"));
  }

  private static AccessTarget target(Properties context) {
    require(
        context.names().size() == 1,
        "The signInContext needs one of includeApplications, authenticationContextValue and userAction.");
    if (context.has("userAction")) {
      return AccessTarget.ofUserAction(
          context.required("userAction").equals("registerSecurityInformation")
              ? AccessTarget.REGISTER_METHOD
              : AccessTarget.REGISTER_DEVICE);
    }
    if (context.has("authenticationContextValue")) {
      return AccessTarget.ofContext(Names.fold(context.required("authenticationContextValue")));
    }
    List<String> appIds = context.texts("includeApplications");
    require(
        appIds.stream().allMatch(Guids::isGuid),
        "The includeApplications of a signInContext are app ids.");
    return AccessTarget.ofApplications(appIds.stream().map(Names::fold).toList());
  }

  private static SignInOrigin origin(Properties conditions) {
    String address = conditions.text("ipAddress");
    require(
        address == null || IpRange.ofAddress(address).isPresent(), "The ipAddress is not valid.");
    String country = conditions.text("country");
    require(
        country == null || country.matches("[A-Za-z]{2}"),
        "The country is two letters, such as NO.");
    return new SignInOrigin(
        address,
        country == null ? null : country.toUpperCase(Locale.ROOT),
        conditions.text("devicePlatform"),
        null,
        conditions.text("clientAppType"),
        null,
        Stream.of(SignInOrigin.Risk.values())
            .filter(risk -> conditions.has(risk.key()))
            .collect(Collectors.toMap(risk -> risk, risk -> conditions.required(risk.key()))),
        List.of());
  }

  /** The registered device that has the deviceId, if any has, with what the question says of it. */
  private static DirectoryObject device(Directory directory, Properties info) {
    Properties extensions = Properties.NONE;
    for (String name : info.names()) {
      extensions =
          name.startsWith("extensionAttribute")
              ? extensions.with(name, info.get(name))
              : extensions;
    }
    DirectoryObject known =
        directory
            .findBy(EntityType.DEVICE, "deviceId", requireNonNullElse(info.text("deviceId"), ""))
            .orElse(
                new DirectoryObject(
                    EntityType.DEVICE, Guids.ZERO, Properties.of("operatingSystem", "Unknown")));
    return known.with(
        known
            .values()
            .patched(info)
            .patched(
                info.has("ownership")
                    ? Properties.of("deviceOwnership", info.get("ownership"))
                    : Properties.NONE)
            .with(
                "extensionAttributes",
                known.values().nested("extensionAttributes").patched(extensions)));
  }

  private static void require(boolean kept, String message) {
    if (!kept) {
      throw Failure.CONDITIONAL_ACCESS_INVALID.refusal(message);
    }
  }
}
