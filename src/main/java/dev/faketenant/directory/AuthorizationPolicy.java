package dev.faketenant.directory;

import dev.faketenant.schema.Dialect;
import dev.faketenant.schema.Kind;
import dev.faketenant.schema.Schema;
import dev.faketenant.schema.Values;
import dev.faketenant.store.Directory;
import dev.faketenant.store.DirectoryObject;

/** The tenant's settings for what users may do without a role. */
public record AuthorizationPolicy(Values values) {
  public static final String ID = "authorizationPolicy";

  public static AuthorizationPolicy of(Directory directory) {
    return new AuthorizationPolicy(
        directory
            .find(Kind.AUTHORIZATION_POLICY, ID)
            .map(DirectoryObject::values)
            .orElse(Values.NONE));
  }

  public static Directory update(Directory directory, Values patch) {
    return directory.with(new AuthorizationPolicy(of(directory).values.patched(patch)).asObject());
  }

  public DirectoryObject asObject() {
    return new DirectoryObject(Kind.AUTHORIZATION_POLICY, ID, values);
  }

  /** One of the {@code defaultUserRolePermissions}, which all start as true. */
  public boolean allows(String permission) {
    return !values.nested("defaultUserRolePermissions").isFalse(permission);
  }

  /** The value of a setting that is a text, or its default. */
  public String setting(String name) {
    return String.valueOf(
        Schema.find(Kind.AUTHORIZATION_POLICY, Dialect.SEED, name).orElseThrow().valueIn(values));
  }
}
