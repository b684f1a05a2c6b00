package dev.faketenant.rehearsal.pull;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.rehearsal.importer.Importer;
import dev.faketenant.rehearsal.importer.notes.Topic;
import dev.faketenant.seed.documents.Json;
import dev.faketenant.seed.sections.ObjectSection;
import java.net.URLEncoder;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Reads a tenant for an importer, and notes each thing that it could not read. */
public final class TenantReader {
  private static final String STABLE = "/v1.0";

  /** In v1.0, lists of members and owners leave service principals out. */
  private static final String BETA = "/beta";

  private static final String NEVER_READ =
      "A pull does not copy secrets, deleted items, logs, pending requests, or the instances of access reviews.";

  private final GraphConnection connection;
  private final PagedReads reads;
  private final Importer importer;
  private final Consumer<String> progress;

  /** How many items the current reading has given. */
  private int items;

  private boolean hasReadObjects;

  public TenantReader(GraphConnection connection, Importer importer, Consumer<String> progress) {
    this.connection = connection;
    this.importer = importer;
    this.progress = progress;
    reads = new PagedReads(connection);
  }

  /**
   * Refuses to go on if a read fails for any other reason than rights, a licence, or a missing
   * object.
   */
  public void read() {
    PullPlan.SETTINGS.forEach(reading -> readList(STABLE, reading));
    Map<String, String> groups = Map.of();
    for (ObjectSection section : ObjectSection.ALL) {
      EntityType type = section.type();
      Map<String, String> names = readList(STABLE, PullPlan.objects(type));
      groups = type == EntityType.GROUP ? names : groups;
      PullPlan.lists(type).forEach(list -> readListOfEach(BETA, names, list));
      hasReadObjects |= !names.isEmpty();
    }
    if (!hasReadObjects) {
      throw Failure.INVALID.refusal(
          "The token may read none of the tenant's objects. It needs "
              + String.join(", ", ReadPermission.all())
              + ".");
    }
    PullPlan.ASSIGNMENTS.forEach(reading -> readList(STABLE, reading));
    Map<String, String> managed = inPim(groups);
    PullPlan.OF_EACH_GROUP.forEach(reading -> readListOfEach(STABLE, managed, reading));
    PullPlan.PROTECTION.forEach(reading -> readList(STABLE, reading));
    readList(STABLE, PullPlan.REVIEWS);
    readList(BETA, PullPlan.ALERTS);
    importer.note(Topic.REMARKS, NEVER_READ);
    importer.note(Topic.REMARKS, "The tenant was read in " + connection.requests() + " requests.");
  }

  /** The groups that PIM has taken on. Where the token may not list those, it is all of them. */
  private Map<String, String> inPim(Map<String, String> groups) {
    Set<Object> onboarded = new HashSet<>();
    reads.read(
        BETA,
        "/" + EntityType.ONBOARDED_GROUP.path(),
        (path, page) -> {
          page.items("value").forEach(item -> onboarded.add(String.valueOf(item.get("id"))));
          if (page.status() != 200 && !page.lacksLicense()) {
            onboarded.addAll(groups.keySet());
          }
        });
    Map<String, String> managed = new LinkedHashMap<>(groups);
    managed.keySet().retainAll(onboarded);
    return managed;
  }

  /** Returns the names of the items, by their ids. */
  private Map<String, String> readList(String version, Reading reading) {
    Map<String, String> names = new LinkedHashMap<>();
    items = 0;
    reads.read(
        version,
        reading.path(),
        (path, page) -> {
          if (page.status() != 200) {
            importer.note(topic(reading, page), gap(reading, page) + ".");
            return;
          }
          take(reading, path, page);
          for (Map<?, ?> item : page.items("value")) {
            if (item.get("id") instanceof String id) {
              names.put(id, item.get("displayName") instanceof String name ? name : id);
            }
          }
        });
    return names;
  }

  private void readListOfEach(String version, Map<String, String> names, Reading reading) {
    Map<String, String> namesByPath = new LinkedHashMap<>();
    names.forEach(
        (id, name) ->
            namesByPath.put(
                reading.path().replace("{id}", URLEncoder.encode(id, UTF_8)).replace(" ", "%20"),
                name));
    items = 0;
    reads.readAll(
        version,
        namesByPath.keySet().iterator(),
        (path, page) -> {
          if (page.status() == 200) {
            take(reading, path, page);
          } else if (!page.isOutsidePim()) {
            importer.note(
                topic(reading, page),
                gap(reading, page) + ":",
                namesByPath.getOrDefault(path, path));
          }
        });
  }

  private void take(Reading reading, String path, GraphReply page) {
    if (!(page.body().get("value") instanceof List) && !page.body().containsKey("id")) {
      throw Failure.INVALID.refusal(
          "The answer to "
              + GraphConnection.withoutQuery(path)
              + " is not one of Microsoft Graph's.");
    }
    importer.readReply(path.substring(1), Json.write(page.body()));
    items += page.items("value").size();
    progress.accept(
        "Reading "
            + GraphConnection.withoutQuery(reading.path()).replaceFirst(".*/", "")
            + ": "
            + items
            + " so far, after "
            + connection.requests()
            + " requests");
  }

  /** A tenant with no licence for PIM has no schedules, so none is missing from its copy. */
  private static Topic topic(Reading reading, GraphReply refusal) {
    return refusal.lacksLicense() ? Topic.POLICIES : reading.topic();
  }

  /** The start of the note on a refused read. */
  private static String gap(Reading reading, GraphReply refusal) {
    String reason;
    if (refusal.lacksLicense()) {
      reason = "The tenant has no licence for it";
    } else if (refusal.isForbidden()) {
      reason = "It needs " + reading.permission().value();
    } else if (refusal.status() == 404) {
      reason = "It was not found, and may have been deleted during the pull";
    } else if (refusal.status() == 400 && reading.topic() == Topic.POLICIES) {
      reason = "The service does not take the request";
    } else if (refusal.status() == 501) {
      reason = "The service does not offer it";
    } else {
      throw Failure.INVALID.refusal(
          "Cannot read " + reading.what() + ". The answer was " + refusal.describe() + ".");
    }
    return "Could not read " + reading.what() + " (" + refusal.describe() + "). " + reason;
  }
}
