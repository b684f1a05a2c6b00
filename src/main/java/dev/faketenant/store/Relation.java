package dev.faketenant.store;

import dev.faketenant.schema.Kind;
import java.util.Arrays;
import java.util.Optional;

/** One direction of a link between objects. */
public enum Relation {
  MEMBERS("members"),
  MEMBER_OF("memberOf"),
  OWNERS("owners"),
  OWNED("ownedObjects"),
  MANAGER("manager"),
  REPORTS("directReports");

  private final String wireName;

  Relation(String wireName) {
    this.wireName = wireName;
  }

  public String wireName() {
    return wireName;
  }

  public static Optional<Relation> named(String name) {
    return Arrays.stream(values()).filter(each -> each.wireName.equalsIgnoreCase(name)).findFirst();
  }

  /** Whether objects of a kind have this navigation property. */
  public boolean appliesTo(Kind kind) {
    return switch (this) {
      case MEMBERS -> kind == Kind.GROUP || kind == Kind.ROLE || kind == Kind.ADMINISTRATIVE_UNIT;
      case MEMBER_OF ->
          kind == Kind.USER
              || kind == Kind.GROUP
              || kind == Kind.CONTACT
              || kind == Kind.SERVICE_PRINCIPAL;
      case OWNERS ->
          kind == Kind.GROUP || kind == Kind.APPLICATION || kind == Kind.SERVICE_PRINCIPAL;
      case OWNED -> kind == Kind.USER || kind == Kind.SERVICE_PRINCIPAL;
      case MANAGER, REPORTS -> kind == Kind.USER || kind == Kind.CONTACT;
    };
  }

  public Relation inverse() {
    return switch (this) {
      case MEMBERS -> MEMBER_OF;
      case MEMBER_OF -> MEMBERS;
      case OWNERS -> OWNED;
      case OWNED -> OWNERS;
      case MANAGER -> REPORTS;
      case REPORTS -> MANAGER;
    };
  }
}
