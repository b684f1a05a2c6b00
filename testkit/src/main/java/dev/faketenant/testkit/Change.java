package dev.faketenant.testkit;

import com.grack.nanojson.JsonObject;
import java.util.Collections;
import java.util.Map;

/** One difference between a tenant as it was created or reset, and as it is. */
public final class Change {
  private final JsonObject entry;

  Change(JsonObject entry) {
    this.entry = entry;
  }

  /** {@code added}, {@code removed} or {@code changed}. */
  public String getChange() {
    return entry.getString("change");
  }

  /** Such as {@code user}, {@code member} or {@code roleAssignment}. */
  public String getType() {
    return entry.getString("type");
  }

  /** The id of the object; for a link or an assignment, of the member or principal. */
  public String getId() {
    return entry.getString("id");
  }

  public String getName() {
    return entry.getString("name");
  }

  /** Every field, as the control API gives them. */
  public Map<String, Object> getFields() {
    return Collections.unmodifiableMap(entry);
  }

  /** The change in words. */
  @Override
  public String toString() {
    return getChange() + " " + entry.getString("description");
  }
}
