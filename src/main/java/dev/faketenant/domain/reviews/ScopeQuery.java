package dev.faketenant.domain.reviews;

import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.error.Refusal;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Names;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * One query in a review's scope. Such queries are URLs of Microsoft Graph, of which only the
 * documented forms work.
 *
 * @param path in lower case, with no version and no slash at its end
 * @param terms what its filter joins with {@code and}, in lower case, with no spaces or parentheses
 */
record ScopeQuery(String text, String path, List<String> terms) {
  static ScopeQuery of(Properties scope) {
    String text = scope.text("query");
    if (text == null) {
      throw Failure.REVIEW_INVALID.refusal(
          "A scope needs a query, or principalScopes and resourceScopes.");
    }

    String[] parts =
        Names.fold(text.strip()).replace("%20", " ").replace("%27", "'").split("\\?", 2);
    List<String> terms =
        Stream.of(parts.length == 1 ? new String[0] : parts[1].split("&"))
            .filter(option -> option.matches("(?s)\\$?filter=.*"))
            .flatMap(filter -> Stream.of(filter.substring(filter.indexOf('=') + 1).split(" and ")))
            .map(term -> term.replaceAll("[ ()]", ""))
            .toList();
    return new ScopeQuery(
        text,
        parts[0]
            .replaceFirst("^/?(v1\\.0|beta)/", "/")
            .replaceFirst("/$", "")
            .replaceFirst("^(?=[a-z])", "/"),
        terms);
  }

  /** The value that a term says a property has. */
  Optional<String> equality(String property) {
    String start = Names.fold(property) + "eq'";
    if (terms.stream().filter(term -> term.startsWith(start)).distinct().count() > 1) {
      throw unsupported();
    }
    return terms.stream()
        .filter(
            term -> term.startsWith(start) && term.length() > start.length() && term.endsWith("'"))
        .map(term -> term.substring(start.length(), term.length() - 1))
        .findFirst();
  }

  /**
   * Which principals its casts and terms let through. The named properties are the caller's to
   * read.
   */
  Predicate<DirectoryObject> principals(String... others) {
    Predicate<DirectoryObject> test =
        path.endsWith("/microsoft.graph.user")
            ? principal -> principal.type() == EntityType.USER
            : principal -> true;
    for (String term : terms) {
      if (term.matches("usertypeeq'(guest|member)'")) {
        test =
            test.and(
                principal ->
                    principal.type() == EntityType.USER
                        && principal.isGuest() == term.contains("guest"));
      } else if (term.matches(
          "isofprincipal,'microsoft\\.graph\\.(user|group|serviceprincipal)'")) {
        test =
            test.and(
                principal ->
                    term.endsWith("." + Names.fold(principal.type().graphTypeName()) + "'"));
      } else if (Stream.of(others)
          .noneMatch(property -> term.matches(Names.fold(property) + "eq'[^']*'"))) {
        throw unsupported();
      }
    }
    return test;
  }

  Refusal unsupported() {
    return Failure.NOT_IMPLEMENTED.refusal("the query '" + text + "' in an access review");
  }
}
