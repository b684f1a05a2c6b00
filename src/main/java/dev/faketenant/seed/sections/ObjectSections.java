package dev.faketenant.seed.sections;

import dev.faketenant.domain.applications.Credentials;
import dev.faketenant.domain.applications.GraphApi;
import dev.faketenant.domain.change.ChangeContext;
import dev.faketenant.domain.change.StoredObjects;
import dev.faketenant.domain.methods.UserMethods;
import dev.faketenant.domain.objects.ObjectLifecycle;
import dev.faketenant.domain.objects.TypeRules;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.seed.documents.Fields;
import dev.faketenant.seed.documents.Findings;
import dev.faketenant.seed.documents.Node;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Loads the sections of a seed that list objects. Each entry becomes an object, with its defaults.
 */
public final class ObjectSections {
  /** The key by which an application's entry says that it gets no service principal. */
  public static final String HAS_PRINCIPAL = "servicePrincipal";

  private record Client(Node item, Fields fields) {}

  private final SeedLoader loader;
  private final ChangeContext context;
  private final boolean complete;
  private final Findings findings;
  private final Map<String, Client> clients = new LinkedHashMap<>();

  public ObjectSections(
      SeedLoader loader, ChangeContext context, boolean complete, Findings findings) {
    this.loader = loader;
    this.context = context;
    this.complete = complete;
    this.findings = findings;
  }

  public void load(Fields seed) {
    loader.noteFormerAliases(new UserSection(loader, this, context.organization()).load(seed));
    for (ObjectSection section : ObjectSection.ALL.subList(1, ObjectSection.ALL.size())) {
      loader.define(section, seed, (item, fields) -> add(section, item, fields));
    }
    if (!complete) {
      clients.forEach((appId, client) -> findings.attempt(() -> createPrincipal(appId, client)));
    }
  }

  private void createPrincipal(String appId, Client client) {
    Properties values = loader.granted(Properties.of("appId", appId), client.fields());
    String id = context.ids().get();
    loader.change(
        client.item(),
        before ->
            ObjectLifecycle.create(before, context, EntityType.SERVICE_PRINCIPAL, id, values));
  }

  private void add(ObjectSection section, Node item, Fields fields) {
    Optional<DirectoryObject> api =
        fields
            .get("id")
            .flatMap(id -> loader.directory().find(section.type(), id.guid()))
            .filter(GraphApi::owns);
    if (api.isPresent()) {
      Properties given = section.shape().values(item, fields);
      // A reply shows the API's permissions with their defaults filled in, which is no change to
      // them.
      Properties own = given.with("appRoles", null).with("oauth2PermissionScopes", null);
      loader.change(item, before -> ObjectLifecycle.withOwnSettings(before, api.get(), own));
      loader.noteLinks(api.get(), fields);
      return;
    }
    DirectoryObject object = read(section, item, fields);
    loader.change(item, before -> StoredObjects.insert(before, object));
    boolean hasPrincipal = fields.get(HAS_PRINCIPAL).map(Node::flag).orElse(true);
    if (!hasPrincipal
        && fields.get("permissions").or(() -> fields.get("delegatedPermissions")).isPresent()) {
      throw item.problem("An application with no service principal cannot hold permissions.");
    }
    if (section.type() == EntityType.APPLICATION
        && hasPrincipal
        && !object.isDeleted()
        && (!complete
            || fields
                .get("permissions")
                .or(() -> fields.get("delegatedPermissions"))
                .isPresent())) {
      clients.put(object.values().required("appId"), new Client(item, fields));
    }
    loader.noteLinks(object, fields);
  }

  DirectoryObject read(ObjectSection section, Node item, Fields fields) {
    EntityType type = section.type();
    String id = fields.get("id").map(Node::guid).orElseGet(context.ids());
    Properties given =
        SignInSection.withLastSignIn(section.shape().values(item, fields), fields, context);
    DirectoryObject object =
        item.placed(
            () ->
                completed(
                    type,
                    id,
                    expanded(
                        type,
                        fields,
                        SeedDefaults.complete(
                            type,
                            UserMethods.completedIn(
                                LicenseSection.resolved(type, context, fields, given), context),
                            context,
                            item.place() + 1))));
    if (object.isDeleted() && !TypeRules.of(type).isRestorable(object)) {
      throw item.problem("This kind of object is never among the deleted items.");
    }
    return object;
  }

  /** An exported or deleted object gets none of the values that the service would fill in. */
  private DirectoryObject completed(EntityType type, String id, Properties values) {
    return complete || values.has(DirectoryObject.DELETED_AT)
        ? new DirectoryObject(
            type, id, TypeRules.of(type).reloaded(loader.directory(), context, id, values))
        : ObjectLifecycle.completed(loader.directory(), context, type, id, values);
  }

  /** The values with the shorthand keys spelled out. */
  private Properties expanded(EntityType type, Fields fields, Properties values) {
    Node password = fields.get("password").orElse(null);
    Node secret = fields.get("secret").orElse(null);
    if (password != null) {
      return values.with(
          "passwordProfile", values.nested("passwordProfile").with("password", password.text(256)));
    }
    if (secret != null) {
      return values.adding(
          Credentials.PASSWORDS, StandardAccounts.lastingSecret(secret.text(1024), context));
    }
    if (type != EntityType.SERVICE_PRINCIPAL || values.has(DirectoryObject.DELETED_AT)) {
      return values;
    }
    Client client = clients.remove(values.required("appId"));
    return loader.granted(
        client == null ? values : loader.granted(values, client.fields()), fields);
  }
}
