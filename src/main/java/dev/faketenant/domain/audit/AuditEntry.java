package dev.faketenant.domain.audit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.faketenant.domain.change.Actor;
import dev.faketenant.domain.change.ChangeContext;
import dev.faketenant.domain.change.Initiator;
import dev.faketenant.domain.change.SystemActor;
import dev.faketenant.domain.organization.Organization;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Names;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One entry of the audit log, under construction. */
public final class AuditEntry {
  private static final int MAX_VALUE = 500;

  private final Properties head;
  private final List<Properties> targets = new ArrayList<>();
  private final List<Properties> details = new ArrayList<>();
  private @Nullable SystemActor doer;
  private @Nullable String ownCorrelationId;

  AuditEntry(
      String service, String category, String activity, String operation, @Nullable String reason) {

    head =
        Properties.of(
            "category",
            category,
            "activityDisplayName",
            activity,
            "operationType",
            operation,
            "result",
            "success",
            "resultReason",
            reason,
            "loggedByService",
            service);
  }

  public static AuditEntry core(String category, String activity, String operation) {
    return new AuditEntry("Core Directory", category, activity, operation, null);
  }

  /** An entry of the service that keeps objects of a type. */
  static AuditEntry about(EntityType type, String activity, String operation) {
    return EntityType.OF_CONDITIONAL_ACCESS.contains(type)
        ? new AuditEntry("Conditional Access", type.auditCategory(), activity, operation, null)
        : core(type.auditCategory(), activity, operation);
  }

  public static AuditEntry pim(
      String category, String activity, String operation, @Nullable String reason) {
    return new AuditEntry("PIM", category, activity, operation, reason);
  }

  /** A changed property. Its values are JSON inside a text. */
  public static Properties change(String name, @Nullable Object before, @Nullable Object after) {
    return Properties.of(
        "displayName",
        name,
        "oldValue",
        before == null ? null : json(before),
        "newValue",
        after == null ? null : json(after));
  }

  /** A property that names what a link leads to: its new value when added, and else its old. */
  public static Properties linked(String name, @Nullable String value, boolean added) {
    return added ? change(name, null, value) : change(name, value, null);
  }

  /** Adds an object as a target. The entries for links leave names out. */
  public AuditEntry target(
      Organization organization, DirectoryObject object, boolean named, List<Properties> changes) {
    boolean user = object.type() == EntityType.USER;
    targets.add(
        Properties.of(
            "id", object.id(),
            "displayName", named ? object.displayName() : null,
            "type", object.type() == EntityType.ROLE ? "Role" : object.type().typeName(),
            "userPrincipalName", user ? organization.userName(object) : null,
            "groupType",
                object.type() != EntityType.GROUP
                    ? null
                    : object.isUnifiedGroup() ? "unifiedGroups" : "azureAD",
            "modifiedProperties", changes));
    return this;
  }

  public AuditEntry target(
      String type, String id, @Nullable String name, List<Properties> changes) {
    targets.add(
        Properties.of("id", id, "displayName", name, "type", type, "modifiedProperties", changes));
    return this;
  }

  public AuditEntry detail(String key, @Nullable Object value) {
    if (value != null) {
      details.add(Properties.of("key", key, "value", value.toString()));
    }
    return this;
  }

  /** Makes the entry the doing of a part of the service, whoever made the change. */
  AuditEntry by(SystemActor service, String correlationId) {
    doer = service;
    ownCorrelationId = correlationId;
    return this;
  }

  /**
   * The finished entry.
   *
   * @param directory the version before the change, which still has a caller who deletes themselves
   * @param correlationId ties together the entries of one change
   */
  Properties finished(Directory directory, ChangeContext context, String correlationId) {
    return head.patched(
        Properties.of(
            "correlationId",
            requireNonNullElse(ownCorrelationId, correlationId),
            "activityDateTime",
            context.now().truncatedTo(ChronoUnit.MILLIS),
            "initiatedBy",
            initiatedBy(
                directory, context.organization(), doer == null ? context.initiator() : doer),
            "targetResources",
            List.copyOf(targets),
            "additionalDetails",
            List.copyOf(details)));
  }

  private static Properties initiatedBy(
      Directory directory, Organization organization, Initiator initiator) {
    if (initiator instanceof SystemActor system) {
      return Properties.of(
          "app", Properties.of("appId", system.appId(), "displayName", system.displayName()));
    }
    Actor actor = (Actor) initiator;
    DirectoryObject principal = directory.require(actor.principalId());
    return principal.type() == EntityType.USER
        ? Properties.of(
            "user",
            Properties.of(
                "id",
                principal.id(),
                "displayName",
                principal.displayName(),
                "userPrincipalName",
                organization.userName(principal)))
        : Properties.of(
            "app",
            Properties.of(
                "appId",
                actor.appId(),
                "displayName",
                principal.displayName(),
                "servicePrincipalId",
                principal.id()));
  }

  private static String json(Object value) {
    if (value instanceof List<?> list) {
      return list.stream()
          .limit(10)
          .map(AuditEntry::json)
          .collect(Collectors.joining(",", "[", "]"));
    }
    if (value instanceof Properties fields) {
      return fields.names().stream()
          .map(name -> json(name) + ":" + json(requireNonNull(fields.get(name))))
          .collect(Collectors.joining(",", "{", "}"));
    }
    if (value instanceof Boolean || value instanceof Long) {
      return value.toString();
    }
    StringBuilder text = new StringBuilder("\"");
    for (char c : Names.cut(value.toString(), MAX_VALUE).toCharArray()) {
      text.append(
          c == '"' || c == '\\'
              ? "\\" + c
              : c < ' ' ? "\\u00" + HexFormat.of().toHexDigits((byte) c) : c);
    }
    return text.append('"').toString();
  }
}
