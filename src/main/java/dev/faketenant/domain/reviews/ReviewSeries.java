package dev.faketenant.domain.reviews;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.faketenant.domain.change.ChangeContext;
import dev.faketenant.domain.change.Deadlines;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Guids;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Making, changing and ending the definition of a review, and starting its instances. */
public final class ReviewSeries {
  private static final int MAX_DEFINITIONS = 1000;

  /** An endless series would otherwise grow with every move of the clock. */
  private static final int KEPT_OCCURRENCES = 60;

  private static final String OCCURRENCES = "occurrences";

  /** The scope is among them since it decides who may change the review. */
  private static final List<String> KEPT_ON_REPLACE =
      List.of(
          "scope",
          "instanceEnumerationScope",
          "createdDateTime",
          "createdBy",
          "status",
          OCCURRENCES);

  private ReviewSeries() {}

  /**
   * Adds a definition. Its first instance starts with the next request, unless it is to start
   * later.
   */
  public static Directory create(
      Directory directory, ChangeContext context, String id, Properties given) {
    if (directory.table(EntityType.REVIEW).size() >= MAX_DEFINITIONS) {
      throw Failure.REVIEW_INVALID.refusal(
          "A tenant can have at most " + MAX_DEFINITIONS + " access reviews.");
    }
    Instant now = context.now().truncatedTo(ChronoUnit.MILLIS);
    Properties values =
        given
            .patched(
                Properties.of(
                    "createdDateTime",
                    now,
                    "lastModifiedDateTime",
                    now,
                    "status",
                    ReviewInstance.NOT_STARTED,
                    "createdBy",
                    Decisions.author(directory, context)))
            .with(OCCURRENCES, null);
    for (Properties scope : ReviewScope.ofInstances(directory, values)) {
      ReviewScope parsed = ReviewScope.of(scope);
      if (!parsed.exists(directory)) {
        throw Failure.REVIEW_INVALID.refusal(
            "The "
                + (parsed.isOfRole() ? "role" : "group")
                + " '"
                + parsed.resourceId()
                + "' in the scope was not found.");
      }
    }
    requireReviewers(directory, values);
    return save(directory, new DirectoryObject(EntityType.REVIEW, id, values));
  }

  /** Replaces a definition. Instances that have started stay as they are. */
  public static Directory replace(
      Directory directory, ChangeContext context, String id, Properties given) {
    DirectoryObject old = directory.require(EntityType.REVIEW, id);
    if (!scopeOf(given).equals(scopeOf(old.values()))) {
      throw Failure.REVIEW_INVALID.refusal("The scope of a review cannot be changed.");
    }
    Properties values =
        given.with("lastModifiedDateTime", context.now().truncatedTo(ChronoUnit.MILLIS));
    for (String name : KEPT_ON_REPLACE) {
      values = values.with(name, old.values().get(name));
    }
    requireReviewers(directory, values);
    Directory replaced = save(directory, old.with(values));
    if (old.values().has(OCCURRENCES)
        && !new ReviewCalendar(values).hasSameDays(new ReviewCalendar(old.values()))) {
      throw Failure.NOT_IMPLEMENTED.refusal(
          "changing the pattern or the first day of a review that has started");
    }
    return replaced;
  }

  public static Directory delete(Directory directory, String id) {
    Directory rest = directory.without(directory.require(EntityType.REVIEW, id));
    for (ReviewInstance instance : ReviewInstance.of(directory, id).toList()) {
      rest = instance.removeFrom(rest);
    }
    return rest;
  }

  /** Ends the open instances, and starts no more. */
  public static Directory stop(Directory directory, ChangeContext context, String id) {
    DirectoryObject definition = directory.require(EntityType.REVIEW, id);
    if (ReviewInstance.COMPLETED.equals(definition.values().text("status"))) {
      throw Failure.REVIEW_INVALID.refusal("The review is over already.");
    }
    Directory stopped =
        save(
            directory,
            definition.with(definition.values().with("status", ReviewInstance.COMPLETED)));
    for (ReviewInstance instance :
        ReviewInstance.of(directory, id).filter(ReviewInstance::isOpen).toList()) {
      stopped = ReviewProgress.stop(stopped, context, instance.id());
    }
    return stopped;
  }

  /**
   * Stores a series that is under way, after its instances. One that does not count its occurrences
   * goes on with the next after now.
   */
  public static Directory resume(
      Directory directory, ChangeContext context, DirectoryObject definition) {
    Properties values = definition.values();
    Reviewers.checkForms(values);
    values.entries("stageSettings").forEach(Reviewers::checkForms);
    if (isOverdue(values, context.now())) {
      Instant now = context.now().truncatedTo(ChronoUnit.MILLIS);
      return save(
          directory,
          definition.with(values.with("createdDateTime", now).with("lastModifiedDateTime", now)));
    }
    if (values.has(OCCURRENCES) || !ReviewInstance.IN_PROGRESS.equals(values.text("status"))) {
      return save(directory, definition);
    }
    ReviewCalendar calendar = new ReviewCalendar(values);
    long past =
        LongStream.iterate(0, next -> next + 1)
            .takeWhile(
                next ->
                    calendar
                        .start(next, Instant.MIN)
                        .filter(start -> !start.isAfter(context.now()))
                        .isPresent())
            .count();
    return save(directory, definition.with(values.with(OCCURRENCES, past)));
  }

  /**
   * One that has not started, and should have days ago, starts now. It must not run in the past.
   */
  private static boolean isOverdue(Properties definition, Instant now) {
    return !definition.has(OCCURRENCES)
        && ReviewInstance.NOT_STARTED.equals(definition.text("status"))
        && new ReviewCalendar(definition)
            .start(0, Instant.MIN)
            .filter(start -> start.isBefore(now.minus(1, ChronoUnit.DAYS)))
            .isPresent();
  }

  /**
   * Stores a definition whose form is right, to be looked at again when its next occurrence starts.
   */
  private static Directory save(Directory directory, DirectoryObject definition) {
    Properties values = definition.values();
    ReviewCalendar calendar = new ReviewCalendar(values);
    calendar.check();
    Inactivity.check(values);
    ReviewScope.ofInstances(directory, values).forEach(ReviewScope::of);
    requireStagesInOrder(values.entries("stageSettings"));

    Optional<Instant> lastEnd =
        ReviewInstance.of(directory, definition.id())
            .filter(ReviewInstance::isOpen)
            .map(instance -> requireNonNull(instance.row().values().time("endDateTime")))
            .max(Comparator.naturalOrder());
    Instant modified = requireNonNull(values.time("lastModifiedDateTime"));
    Optional<Instant> next =
        calendar
            .start(
                ReviewCalendar.number(values, OCCURRENCES),
                lastEnd.filter(modified::isBefore).orElse(modified))
            .filter(any -> !ReviewInstance.COMPLETED.equals(values.text("status")));
    DirectoryObject current =
        next.isEmpty() && lastEnd.isEmpty()
            ? definition.with(values.with("status", ReviewInstance.COMPLETED))
            : definition;
    return directory.with(Deadlines.set(current, next.orElse(null)));
  }

  /** After one of its instances has ended. An occurrence that waited for that keeps its time. */
  static Directory instanceEnded(Directory directory, String id) {
    DirectoryObject definition = directory.require(EntityType.REVIEW, id);
    return Deadlines.has(definition)
            || ReviewInstance.of(directory, id).anyMatch(ReviewInstance::isOpen)
        ? directory
        : save(directory, definition);
  }

  /** Starts the occurrence that is due: an instance for each role or group that still exists. */
  static Directory startNext(
      Directory directory, ChangeContext context, DirectoryObject definition) {
    long occurrence = ReviewCalendar.number(definition.values(), OCCURRENCES);
    Directory started = withoutOldest(directory, definition.id());
    List<Properties> scopes = ReviewScope.ofInstances(directory, definition.values());
    for (int i = 0; i < scopes.size(); i++) {
      if (ReviewScope.of(scopes.get(i)).exists(directory)) {
        started =
            ReviewProgress.start(
                started,
                context,
                definition,
                Guids.derived(definition.id() + " " + occurrence + " " + i),
                scopes.get(i));
      }
    }
    return save(
        started,
        definition.with(
            definition
                .values()
                .with(OCCURRENCES, occurrence + 1)
                .with("status", ReviewInstance.IN_PROGRESS)));
  }

  private static Directory withoutOldest(Directory directory, String id) {
    List<ReviewInstance> instances = ReviewInstance.of(directory, id).toList();
    List<Instant> starts =
        instances.stream().map(ReviewInstance::start).distinct().sorted().toList();
    Directory rest = directory;
    for (ReviewInstance instance : instances) {
      rest =
          starts.size() >= KEPT_OCCURRENCES && instance.start().equals(starts.get(0))
              ? instance.removeFrom(rest)
              : rest;
    }
    return rest;
  }

  /** The paths and filters of a definition's scope, however they are spelled. */
  private static List<List<?>> scopeOf(Properties definition) {
    Properties scope = definition.nested("scope");
    return Stream.of(
            List.of(scope, definition.nested("instanceEnumerationScope")),
            scope.entries("principalScopes"),
            scope.entries("resourceScopes"))
        .flatMap(List::stream)
        .filter(part -> part.has("query"))
        .map(ScopeQuery::of)
        .<List<?>>map(query -> List.of(query.path(), query.terms()))
        .toList();
  }

  private static void requireReviewers(Directory directory, Properties definition) {
    Reviewers.check(directory, definition);
    definition.entries("stageSettings").forEach(stage -> Reviewers.check(directory, stage));
  }

  private static void requireStagesInOrder(List<Properties> stages) {
    for (int i = 0; i < stages.size(); i++) {
      List<String> before =
          i == 0 ? List.of() : List.of(requireNonNullElse(stages.get(i - 1).text("stageId"), ""));
      if (!stages.get(i).texts("dependsOn").equals(before)
          || ReviewCalendar.number(stages.get(i), "durationInDays") < 1) {
        throw Failure.REVIEW_INVALID.refusal(
            "Each stage needs a durationInDays, and each but the first dependsOn the one before it.");
      }
    }
  }
}
