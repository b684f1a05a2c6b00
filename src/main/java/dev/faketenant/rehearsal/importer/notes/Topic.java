package dev.faketenant.rehearsal.importer.notes;

/** What a note is about. The notes are given in this order, which is that of their weight. */
public enum Topic {
  /** A pull could not read some objects, or a policy that refuses things. */
  UNREAD("unread lists"),
  /** A role, a place in a group for a time, an app role or consent was left out or assumed. */
  ASSIGNMENTS("assignments"),
  /** A member, an owner or a manager was left out or assumed. */
  LINKS("links"),
  /** Some of Conditional Access was left out, so the copy admits whom the tenant does not. */
  CONDITIONAL_ACCESS("Conditional Access"),
  POLICIES("policies"),
  OBJECTS("objects"),
  VALUES("values"),
  KEYS("unused columns and keys"),
  FILES("files"),
  /** How something was read, where nothing was lost. The summary does not count these. */
  REMARKS("remarks");

  private final String label;

  Topic(String label) {
    this.label = label;
  }

  String label() {
    return label;
  }

  /** Whether a note on this topic is an error under {@code --strict}. */
  public boolean failsStrictImport() {
    return this == UNREAD || this == ASSIGNMENTS || this == LINKS || this == CONDITIONAL_ACCESS;
  }
}
