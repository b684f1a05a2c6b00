package dev.faketenant.domain.audit;

import dev.faketenant.domain.change.ChangeContext;
import dev.faketenant.domain.methods.AccessPasses;
import dev.faketenant.domain.methods.MethodKind;
import dev.faketenant.domain.methods.UserMethods;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Difference;
import dev.faketenant.engine.store.DirectoryObject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The entries for authentication methods that have been registered, changed or deleted. */
record MethodAudit(Difference difference, ChangeContext context) {
  Stream<AuditEntry> entries() {
    return difference.objects(EntityType.USER).stream()
        .flatMap(
            change ->
                change.old() == null || change.now() == null
                    ? Stream.empty()
                    : between(change.old(), change.now()));
  }

  private Stream<AuditEntry> between(DirectoryObject old, DirectoryObject now) {
    Map<String, Properties> before = byId(old);
    Map<String, Properties> after = byId(now);
    Stream<AuditEntry> deleted =
        before.values().stream()
            .filter(method -> !after.containsKey(method.required("id")))
            .map(method -> entry(now, method, "deleted", "Delete"));
    return Stream.concat(
        deleted,
        after.values().stream()
            .filter(method -> !before.containsValue(method))
            .map(
                method ->
                    before.containsKey(method.required("id"))
                        ? entry(now, method, "updated", "Update")
                        : entry(now, method, "registered", "Add")));
  }

  private static Map<String, Properties> byId(DirectoryObject user) {
    Map<String, Properties> methods = new LinkedHashMap<>();
    UserMethods.of(user)
        .forEach(method -> methods.put(method.required("id"), AccessPasses.asRegistered(method)));
    return methods;
  }

  private AuditEntry entry(DirectoryObject user, Properties method, String verb, String operation) {
    String doing = (context.isBy(user.id()) ? "User " : "Admin ") + verb;
    return new AuditEntry(
            "Authentication Methods",
            user.type().auditCategory(),
            doing + " security info",
            operation,
            doing + " " + MethodKind.of(method).noun())
        .target(context.organization(), user, true, List.of());
  }
}
