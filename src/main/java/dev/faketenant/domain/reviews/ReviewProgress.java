package dev.faketenant.domain.reviews;

import static java.util.Objects.requireNonNull;

import dev.faketenant.domain.change.ChangeContext;
import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Guids;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes one instance of a review from its start, through its stages, to its end. */
public final class ReviewProgress {
  private static final String MOVING_ON = "decisionsThatWillMoveToNextStage";

  private ReviewProgress() {}

  /** Who is reviewed is fixed here. */
  static Directory start(
      Directory directory,
      ChangeContext context,
      DirectoryObject definition,
      String id,
      Properties scope) {
    Properties values = definition.values();
    List<Properties> stageSettings =
        values.has("stageSettings") ? values.entries("stageSettings") : List.of(values);
    List<Long> days = new ReviewCalendar(values).stageDays();
    List<Properties> stages = new ArrayList<>();
    Instant end = context.now();
    for (Properties settings : stageSettings) {
      Instant start = end;
      end = start.plus(Duration.ofDays(days.get(stages.size())));
      stages.add(
          Properties.of(
              "id",
              Guids.derived(id + stages.size()),
              "startDateTime",
              start,
              "endDateTime",
              end,
              "status",
              ReviewInstance.NOT_STARTED,
              Reviewers.MAIN,
              settings.get(Reviewers.MAIN),
              Reviewers.FALLBACK,
              settings.get(Reviewers.FALLBACK),
              MOVING_ON,
              settings.get(MOVING_ON)));
    }
    ReviewInstance instance =
        new ReviewInstance(
            new DirectoryObject(
                EntityType.REVIEW_INSTANCE,
                id,
                Properties.of(
                    "definitionId",
                    definition.id(),
                    "startDateTime",
                    context.now(),
                    "endDateTime",
                    end,
                    "status",
                    ReviewInstance.IN_PROGRESS,
                    "scope",
                    scope,
                    Reviewers.MAIN,
                    values.get(Reviewers.MAIN),
                    Reviewers.FALLBACK,
                    values.get(Reviewers.FALLBACK),
                    "settings",
                    values.get("settings"),
                    "isStaged",
                    values.has("stageSettings"),
                    "stages",
                    stages)));

    boolean onlySelves = stages.stream().allMatch(Reviewers::isSelfReview);
    Properties resource = instance.scope().resource(directory);
    List<Properties> items =
        instance
            .scope()
            .reviewed(directory)
            .filter(principal -> !onlySelves || principal.type() == EntityType.USER)
            .filter(principal -> Inactivity.admits(scope, context, principal))
            .map(
                principal ->
                    Properties.of(
                        "accessReviewId",
                        id,
                        "resource",
                        resource,
                        "recommendation",
                        Inactivity.recommendation(values, context, principal),
                        "principal",
                        Properties.of(
                            "id", principal.id(), "displayName", principal.displayName())))
            .toList();
    return open(directory, instance, stages.get(0), items);
  }

  /** Ends an instance now, whatever stages it has left. */
  public static Directory stop(Directory directory, ChangeContext context, String id) {
    ReviewInstance instance = ReviewInstance.require(directory, id);
    instance.requireOpenStage();
    return complete(directory, context, instance);
  }

  /**
   * Ends the open stage. The next one takes those whose decisions move on, and keeps its own end.
   */
  public static Directory endStage(
      Directory directory, ChangeContext context, String id, String stageId) {
    ReviewInstance instance = ReviewInstance.require(directory, id);
    Properties stage = instance.requireOpenStage();
    if (!stage.required("id").equals(stageId)) {
      throw Failure.REVIEW_INVALID.refusal("Only the stage that is in progress can be stopped.");
    }
    int next = instance.stages().indexOf(stage) + 1;
    if (next == instance.stages().size()) {
      return complete(directory, context, instance);
    }
    Directory moved = directory;
    List<Properties> items = new ArrayList<>();
    for (DirectoryObject decision :
        instance
            .decisionsIn(directory, stageId)
            .filter(each -> movesOn(stage, each.values()))
            .toList()) {
      Properties values = decision.values();
      moved = moved.with(decision.with(values.with("hasMovedOn", true)));
      items.add(
          Properties.of(
              "accessReviewId",
              id,
              "resource",
              values.get("resource"),
              "principal",
              values.get("principal"),
              "recommendation",
              values.get("recommendation")));
    }
    Instant now = context.now().truncatedTo(ChronoUnit.MILLIS);
    return open(
        moved,
        instance.withStage(closed(stage, now)),
        instance.stages().get(next).with("startDateTime", now),
        items);
  }

  /** Gives an open instance, or one of its stages that has not ended, other reviewers. */
  public static Directory changeReviewers(
      Directory directory, String id, @Nullable String stageId, Properties patch) {
    ReviewInstance instance = ReviewInstance.require(directory, id);
    Properties open = instance.requireOpenStage();
    Properties stage = stageId == null ? open : instance.stage(stageId).orElseThrow();
    if (ReviewInstance.COMPLETED.equals(stage.text("status"))
        || (stageId == null && instance.listedStages().findAny().isPresent())) {
      throw Failure.REVIEW_INVALID.refusal("Change the reviewers of a stage that has not ended.");
    }
    Properties changed = stage.patched(patch);
    Reviewers.check(directory, changed);
    ReviewInstance edited =
        (stageId == null
                ? new ReviewInstance(instance.row().with(instance.row().values().patched(patch)))
                : instance)
            .withStage(changed);
    return stage.equals(open)
        ? open(
            directory,
            edited,
            changed,
            instance
                .decisionsIn(directory, open.required("id"))
                .map(DirectoryObject::values)
                .toList())
        : edited.saveIn(directory);
  }

  private static Directory open(
      Directory directory, ReviewInstance instance, Properties stage, List<Properties> items) {
    ReviewScope scope = instance.scope();
    String stageId = stage.required("id");
    Directory opened =
        instance
            .withStage(
                stage
                    .with("status", ReviewInstance.IN_PROGRESS)
                    .with(Reviewers.IDS, Reviewers.ofAll(directory, stage, scope)))
            .saveIn(directory);
    for (Properties item : items) {
      String principalId = item.nested("principal").required("id");
      opened =
          opened.with(
              new DirectoryObject(
                  EntityType.REVIEW_DECISION,
                  Decisions.idOf(stageId, principalId),
                  item.with("stageId", stageId)
                      .with(Reviewers.IDS, Reviewers.ofOne(directory, stage, scope, principalId))));
    }
    return opened;
  }

  private static Directory complete(
      Directory directory, ChangeContext context, ReviewInstance instance) {
    Instant now = context.now().truncatedTo(ChronoUnit.MILLIS);
    ReviewInstance ended =
        instance
            .with("status", ReviewInstance.COMPLETED)
            .with("endDateTime", now)
            .with(
                "stages",
                instance.stages().stream()
                    .map(
                        stage ->
                            ReviewInstance.COMPLETED.equals(stage.text("status"))
                                ? stage
                                : closed(stage, now))
                    .toList());
    Directory completed =
        ReviewSeries.instanceEnded(
            Decisions.fillUnreviewed(ended.saveIn(directory), context, ended),
            instance.definitionId());
    return instance.settings().isTrue("autoApplyDecisionsEnabled")
        ? ReviewResults.apply(completed, context, instance.id(), true)
        : completed;
  }

  private static Properties closed(Properties stage, Instant now) {
    Instant start = requireNonNull(stage.time("startDateTime"));
    return stage.patched(
        Properties.of(
            "status",
            ReviewInstance.COMPLETED,
            "startDateTime",
            start.isAfter(now) ? now : start,
            "endDateTime",
            now));
  }

  /** Everyone moves on, unless the stage lists which decisions do. */
  private static boolean movesOn(Properties stage, Properties decision) {
    List<String> moving = stage.texts(MOVING_ON);
    String made = Decisions.of(decision);
    return moving.isEmpty()
        || moving.contains(made)
        || (moving.contains("Recommendation") && made.equals(decision.text("recommendation")));
  }
}
