package dev.faketenant.seed.sections;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.faketenant.domain.organization.License;
import dev.faketenant.domain.organization.Organization;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.seed.documents.Durations;
import dev.faketenant.seed.documents.Fields;
import dev.faketenant.seed.documents.Node;
import dev.faketenant.seed.documents.RecordMapper;
import dev.faketenant.tenant.simulation.TenantSettings;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A tenant's settings, as seeds and the control API write them. */
@Schema(name = "Settings")
public record SettingsDocument(
    @Schema(minimum = "1", maximum = "999") int pageSize,
    @Schema(ref = "Duration") String replicationLag,
    @Schema(minimum = "0") int objectQuota,
    boolean enforcePermissions,
    @Schema(enumeration = {"P2", "P1", "free"}) String license,
    @Schema(nullable = true) @Nullable String autoSignIn,
    boolean microsoftIssuer,
    boolean journalBodies,
    boolean checkAcceptLanguage,
    OriginDocument signInFrom,
    @Schema(minimum = "0", maximum = "50") int lockoutThreshold,
    boolean continuousAccessEvaluation) {
  private static final List<String> KEYS =
      List.of(
          "pageSize",
          "replicationLag",
          "objectQuota",
          "enforcePermissions",
          "license",
          "autoSignIn",
          "microsoftIssuer",
          "journalBodies",
          "checkAcceptLanguage",
          "signInFrom",
          "lockoutThreshold",
          "continuousAccessEvaluation");

  private static final int ALWAYS_EXPORTED_KEYS = 4;

  public static SettingsDocument of(TenantSettings settings) {
    return new SettingsDocument(
        settings.pageSize(),
        Durations.format(settings.replicationLag()),
        settings.objectQuota(),
        settings.enforcePermissions(),
        settings.license().label(),
        settings.autoSignIn(),
        settings.microsoftIssuer(),
        settings.journalBodies(),
        settings.checkAcceptLanguage(),
        OriginDocument.of(settings.signInFrom()),
        settings.lockoutThreshold(),
        settings.continuousAccessEvaluation());
  }

  /** The base settings, with the keys that the node gives. */
  public static TenantSettings read(Node node, TenantSettings base) {
    Fields fields = node.fields(KEYS);
    return new TenantSettings(
        fields.get("pageSize").map(size -> size.number(1, 999)).orElse(base.pageSize()),
        fields
            .get("replicationLag")
            .map(lag -> lag.duration(Duration.ofDays(365)))
            .orElse(base.replicationLag()),
        fields
            .get("objectQuota")
            .map(quota -> quota.number(0, Integer.MAX_VALUE))
            .orElse(base.objectQuota()),
        fields.get("enforcePermissions").map(Node::flag).orElse(base.enforcePermissions()),
        fields.get("license").map(SettingsDocument::readLicense).orElse(base.license()),
        names(node, "autoSignIn")
            ? fields.get("autoSignIn").map(user -> user.text(256).strip()).orElse(null)
            : base.autoSignIn(),
        fields.get("microsoftIssuer").map(Node::flag).orElse(base.microsoftIssuer()),
        fields.get("journalBodies").map(Node::flag).orElse(base.journalBodies()),
        fields.get("checkAcceptLanguage").map(Node::flag).orElse(base.checkAcceptLanguage()),
        names(node, "signInFrom") ? OriginDocument.read(originOf(fields)) : base.signInFrom(),
        fields
            .get("lockoutThreshold")
            .map(count -> count.number(0, 50))
            .orElse(base.lockoutThreshold()),
        fields
            .get("continuousAccessEvaluation")
            .map(Node::flag)
            .orElse(base.continuousAccessEvaluation()));
  }

  /** Refuses settings whose automatic user or whose device is not in the directory. */
  public static void requireKnownNames(Node node, Directory directory, Organization organization) {
    Fields fields = node.fields(KEYS);
    fields
        .get("autoSignIn")
        .ifPresent(
            user -> References.resolve(directory, organization, user, List.of(EntityType.USER)));
    originOf(fields)
        .get("device")
        .ifPresent(device -> OriginDocument.requireKnownDevice(device, directory, organization));
  }

  /** Whether the node has a key, even with null, which clears its setting. */
  private static boolean names(Node node, String key) {
    return node.entries().stream().anyMatch(entry -> entry.key().strip().equalsIgnoreCase(key));
  }

  private static Fields originOf(Fields settings) {
    return settings.get("signInFrom").orElse(Node.empty()).fields(OriginDocument.KEYS);
  }

  private static License readLicense(Node node) {
    return License.valueOf(
        node.oneOf("license", node.text(), Stream.of(License.values()).map(License::label).toList())
            .toUpperCase(Locale.ROOT));
  }

  /** For an export, which leaves out the newer settings while they have their defaults. */
  public static Map<String, @Nullable Object> export(TenantSettings settings) {
    Map<String, @Nullable Object> out = write(settings);
    Map<String, @Nullable Object> defaults = write(TenantSettings.DEFAULT);
    KEYS.subList(ALWAYS_EXPORTED_KEYS, KEYS.size())
        .forEach(key -> out.remove(key, defaults.get(key)));
    return out;
  }

  private static Map<String, @Nullable Object> write(TenantSettings settings) {
    return RecordMapper.MAPPER.convertValue(
        of(settings), new TypeReference<LinkedHashMap<String, @Nullable Object>>() {});
  }
}
