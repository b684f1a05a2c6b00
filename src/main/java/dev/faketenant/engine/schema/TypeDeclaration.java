package dev.faketenant.engine.schema;

import dev.faketenant.engine.error.Failure;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that is said of one {@link EntityType}. Its properties are rows in the schema's tables. */
public final class TypeDeclaration {
  /** Where a type's objects are. */
  enum Storage {
    /** In a table, and also in {@code directoryObjects}. */
    DIRECTORY_OBJECT,
    TABLE,
    /** Nowhere: they are worked out from stored facts. */
    VIEW
  }

  final Storage storage;
  final String graphTypeName;
  final String setName;
  String typeName;
  String path;
  List<String> alternateKeys = List.of();
  @Nullable String upsertKey;
  List<Relation> relations = List.of();
  List<String> seedShorthands = List.of();
  @Nullable String auditCategory;
  Failure clash = Failure.PROPERTY_TAKEN;
  boolean counted;
  boolean writable;
  boolean softDeleted;
  boolean unitMember;
  boolean pim;
  boolean bookkeeping;

  private TypeDeclaration(Storage storage, String graphTypeName, String setName) {
    this.storage = storage;
    this.graphTypeName = graphTypeName;
    this.setName = setName;
    typeName = graphTypeName;
    path = setName;
    counted = storage == Storage.DIRECTORY_OBJECT;
  }

  static TypeDeclaration directoryObject(String graphTypeName, String setName) {
    return new TypeDeclaration(Storage.DIRECTORY_OBJECT, graphTypeName, setName);
  }

  static TypeDeclaration stored(String graphTypeName, String setName) {
    return new TypeDeclaration(Storage.TABLE, graphTypeName, setName);
  }

  static TypeDeclaration view(String graphTypeName, String setName) {
    return new TypeDeclaration(Storage.VIEW, graphTypeName, setName);
  }

  /** Its name in Azure AD Graph, in error messages and in the audit log. */
  TypeDeclaration named(String name) {
    typeName = name;
    return this;
  }

  /** The path that its set is under in Microsoft Graph. */
  TypeDeclaration under(String parent) {
    return at(parent + "/" + setName);
  }

  /** Where its set is in Microsoft Graph, which has another name for it than seeds do. */
  TypeDeclaration at(String whole) {
    path = whole;
    return this;
  }

  /** A type that PIM or its access reviews serve, under a path. */
  TypeDeclaration inPim(String parent) {
    pim = true;
    return under(parent);
  }

  /**
   * Only the server reads its objects. They are in no audit entry or report, and a seed has no list
   * of objects for them.
   */
  TypeDeclaration bookkeeping() {
    bookkeeping = true;
    return this;
  }

  /** The indexed properties by which a URL may name an object, beside its id. */
  TypeDeclaration alternateKeys(String... properties) {
    alternateKeys = List.of(properties);
    return this;
  }

  /** The alternate key at which a PATCH may create an object. */
  TypeDeclaration upsertBy(String property) {
    upsertKey = property;
    return this;
  }

  TypeDeclaration relations(Relation... own) {
    relations = List.of(own);
    return this;
  }

  /** The keys that its entries in a seed have, beside its properties and links. */
  TypeDeclaration seedShorthands(String... keys) {
    seedShorthands = List.of(keys);
    return this;
  }

  TypeDeclaration auditedAs(String category) {
    auditCategory = category;
    return this;
  }

  /** The refusal of a value that must be unique, and that another object has. */
  TypeDeclaration clashesWith(Failure failure) {
    clash = failure;
    return this;
  }

  /** Its objects count against the quotas, as directory objects do. */
  TypeDeclaration counted() {
    counted = true;
    return this;
  }

  /** Microsoft Graph creates, updates and deletes its objects. */
  TypeDeclaration writable() {
    writable = true;
    return this;
  }

  /** A deleted object stays among the deleted items, from which it can be restored. */
  TypeDeclaration softDeleted() {
    softDeleted = true;
    return this;
  }

  /** An administrative unit can have its objects as members. */
  TypeDeclaration unitMember() {
    unitMember = true;
    return this;
  }
}
