package dev.faketenant.testkit;

import com.grack.nanojson.JsonObject;
import java.util.List;

/** The least that covers what one caller did or was refused. */
public final class LeastPrivilege {
  private final JsonObject entry;

  LeastPrivilege(JsonObject entry) {
    this.entry = entry;
  }

  public String getCaller() {
    return entry.getString("caller");
  }

  /** Application permissions, or a user's scopes. */
  public List<String> getLeastPermissions() {
    return texts("leastPermissions");
  }

  /**
   * For a user, the roles that are needed beside the scopes. For an application, in their place.
   */
  public List<String> getLeastRoles() {
    return texts("leastRoles");
  }

  /** The roles that are needed together with the least permissions. */
  public List<String> getRolesBesidePermissions() {
    return texts("rolesBesidePermissions");
  }

  /** The permissions and roles that it holds, and could have done without. */
  public List<String> getUnused() {
    return texts("unused");
  }

  @Override
  public String toString() {
    return getCaller() + " needs " + getLeastPermissions() + " and " + getRolesBesidePermissions();
  }

  private List<String> texts(String name) {
    return entry.getArray(name).stream().map(String::valueOf).toList();
  }
}
