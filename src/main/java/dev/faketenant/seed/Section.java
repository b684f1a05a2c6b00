package dev.faketenant.seed;

import dev.faketenant.schema.Kind;
import dev.faketenant.store.Relation;
import java.util.List;
import java.util.stream.Stream;

/** A seed's lists of objects, in the order in which they are loaded. */
enum Section {
  USERS(Kind.USER, "password", "manager"),
  CONTACTS(Kind.CONTACT, "manager"),
  GROUPS(Kind.GROUP, "members", "owners"),
  APPLICATIONS(Kind.APPLICATION, "secret", "permissions", "delegatedPermissions", "owners"),
  SERVICE_PRINCIPALS(Kind.SERVICE_PRINCIPAL, "permissions", "owners"),
  ADMINISTRATIVE_UNITS(Kind.ADMINISTRATIVE_UNIT, "members"),
  ROLE_DEFINITIONS(Kind.ROLE_DEFINITION, "members");

  /** The links that an entry lists, under their names on the wire. */
  static final List<Relation> LINKS = List.of(Relation.MEMBERS, Relation.OWNERS, Relation.MANAGER);

  final Kind kind;
  final EntryShape shape;

  Section(Kind kind, String... shorthands) {
    this.kind = kind;
    shape = new EntryShape(kind, Stream.concat(Stream.of("id"), Stream.of(shorthands)).toList());
  }

  String key() {
    return kind.setName();
  }
}
