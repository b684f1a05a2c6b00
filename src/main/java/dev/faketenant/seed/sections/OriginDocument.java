package dev.faketenant.seed.sections;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.faketenant.domain.conditionalaccess.IpRange;
import dev.faketenant.domain.conditionalaccess.SignInOrigin;
import dev.faketenant.domain.organization.Organization;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.text.Names;
import dev.faketenant.seed.documents.Fields;
import dev.faketenant.seed.documents.Node;
import io.quarkus.runtime.annotations.RegisterForReflection;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The setting {@code signInFrom}, as seeds and the control API write it. */
@Schema(name = "SignInFrom")
@JsonInclude(JsonInclude.Include.NON_EMPTY)
@RegisterForReflection
public record OriginDocument(
    @Nullable String ipAddress,
    @Nullable String country,
    @Nullable String platform,
    @Schema(description = "An id, deviceId or display name.") @Nullable String device,
    @Nullable String clientAppType,
    @Nullable String homeTenantId,
    @Nullable String signInRiskLevel,
    @Nullable String userRiskLevel,
    @Nullable String insiderRiskLevel,
    @Nullable String servicePrincipalRiskLevel,
    List<String> satisfiedControls) {
  public static final List<String> KEYS =
      Stream.concat(
              Stream.of(
                  "ipAddress",
                  "country",
                  "platform",
                  "device",
                  "clientAppType",
                  "homeTenantId",
                  "satisfiedControls"),
              Stream.of(SignInOrigin.Risk.values()).map(SignInOrigin.Risk::key))
          .toList();
  private static final List<String> PLATFORMS =
      List.of("android", "iOS", "windows", "windowsPhone", "macOS", "linux");
  private static final List<String> CLIENTS =
      List.of("browser", "mobileAppsAndDesktopClients", "exchangeActiveSync", "other");
  private static final Set<String> JUDGED_CONTROLS =
      Names.setOf("block mfa compliantDevice domainJoinedDevice passwordChange");
  private static final int MAX_CONTROLS = 50;

  static OriginDocument of(SignInOrigin origin) {
    Map<SignInOrigin.Risk, String> risks = origin.risks();
    return new OriginDocument(
        origin.ipAddress(),
        origin.country(),
        origin.platform(),
        origin.device(),
        origin.clientAppType(),
        origin.homeTenantId(),
        risks.get(SignInOrigin.Risk.SIGN_IN),
        risks.get(SignInOrigin.Risk.USER),
        risks.get(SignInOrigin.Risk.INSIDER),
        risks.get(SignInOrigin.Risk.SERVICE_PRINCIPAL),
        origin.satisfiedControls());
  }

  /** From those of its keys that the fields have. */
  static SignInOrigin read(Fields fields) {
    Map<SignInOrigin.Risk, String> risks = new EnumMap<>(SignInOrigin.Risk.class);
    for (SignInOrigin.Risk risk : SignInOrigin.Risk.values()) {
      fields
          .get(risk.key())
          .ifPresent(node -> risks.put(risk, node.oneOf("level", node.text(), risk.levels())));
    }
    List<Node> controls = fields.items("satisfiedControls");
    if (controls.size() > MAX_CONTROLS) {
      throw controls.get(MAX_CONTROLS).problem("Expected at most " + MAX_CONTROLS + " controls.");
    }
    return new SignInOrigin(
        fields.get("ipAddress").map(OriginDocument::readAddress).orElse(null),
        fields.get("country").map(OriginDocument::readCountry).orElse(null),
        fields
            .get("platform")
            .map(node -> node.oneOf("platform", node.text(), PLATFORMS))
            .orElse(null),
        fields.get("device").map(node -> node.text(256).strip()).orElse(null),
        fields
            .get("clientAppType")
            .map(node -> node.oneOf("clientAppType", node.text(), CLIENTS))
            .orElse(null),
        fields.get("homeTenantId").map(Node::guid).orElse(null),
        risks,
        controls.stream().map(OriginDocument::readControl).toList());
  }

  /** Refuses a device that is not one of the directory's. */
  public static void requireKnownDevice(
      Node device, Directory directory, Organization organization) {
    if (directory.findBy(EntityType.DEVICE, "deviceId", device.text().strip()).isEmpty()) {
      References.resolve(directory, organization, device, List.of(EntityType.DEVICE));
    }
  }

  public static String readAddress(Node node) {
    String address = node.text().strip();
    if (IpRange.ofAddress(address).isEmpty()) {
      throw node.problem("Expected an IP address, such as 203.0.113.7.");
    }
    return address;
  }

  private static String readControl(Node node) {
    String control = node.text(256).strip();
    if (JUDGED_CONTROLS.contains(Names.fold(control))) {
      throw node.problem(
          "The server judges this control itself, by the sign-in's methods and device.");
    }
    return control;
  }

  private static String readCountry(Node node) {
    if (!node.text().matches("[A-Za-z]{2}")) {
      throw node.problem("Expected a country's two letters, such as NO.");
    }
    return node.text().toUpperCase(Locale.ROOT);
  }
}
