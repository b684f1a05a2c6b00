package dev.faketenant.api.odata;

import dev.faketenant.domain.organization.Organization;
import dev.faketenant.engine.schema.Dialect;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Property;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.tenant.registry.Tenant;
import dev.faketenant.tenant.simulation.TenantSettings;
import java.time.Instant;
import java.util.Optional;

/** What a query needs to know of the request that it is part of. */
public interface QueryContext {
  Tenant tenant();

  Organization organization();

  TenantSettings settings();

  /** The tenant's time, as of which the whole request is served. */
  Instant now();

  Dialect dialect();

  Query query();

  /** The version of the directory that the request reads. */
  Directory view();

  /** Tells this caller's list from every other in the tenant. */
  String listName();

  /** Refuses a filter or a search on a property that the caller may not see. */
  void requireVisible(EntityType type, Property property);

  /** A type's navigation of this name. One that Microsoft has and this server lacks is refused. */
  Optional<Navigation> navigation(EntityType type, String name);

  /** The object as the request's replies show it. */
  DirectoryObject shown(DirectoryObject object);
}
