package dev.faketenant.seed.sections;

import static java.util.Objects.requireNonNull;

import dev.faketenant.domain.audit.AuditLog;
import dev.faketenant.domain.objects.PropertyWriter;
import dev.faketenant.engine.log.Log;
import dev.faketenant.engine.schema.Dialect;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.schema.Property;
import dev.faketenant.engine.schema.Schema;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.seed.documents.Fields;
import dev.faketenant.seed.documents.Findings;
import dev.faketenant.seed.documents.Json;
import dev.faketenant.seed.documents.Node;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A seed's {@code directoryAudits}, oldest first. An entry is a record of what happened, so only
 * its shape is checked. Its texts are as they are stored, with placeholders for the tenant's id and
 * domain.
 */
public final class AuditSection {
  public static final String KEY = "directoryAudits";
  public static final List<Property> ROWS = Schema.of(EntityType.AUDIT, Dialect.SEED);
  private static final List<String> REQUIRED = List.of("activityDateTime", "activityDisplayName");

  /** It leaves room for the entries that follow, whose ids have as many digits. */
  private static final long MAX_SEQUENCE = 50_000_000_000L;

  private AuditSection() {}

  public static Log read(Fields seed, Findings findings, Supplier<String> ids) {
    Log log = Log.EMPTY;
    for (Node item : seed.get(KEY, findings, Node::items).orElse(List.of())) {
      Log before = log;
      log = findings.result(() -> entry(item, before, ids)).map(log::with).orElse(log);
      if (log.size() > AuditLog.MAX_ENTRIES) {
        throw item.problem("The audit log keeps " + AuditLog.MAX_ENTRIES + " entries.");
      }
    }
    return log;
  }

  public static void write(Log log, PropertyWriter writer, Map<String, Object> seed) {
    if (log.size() > 0) {
      seed.put(
          KEY,
          (Iterable<Object>)
              () ->
                  log.all()
                      .<Object>map(
                          entry -> {
                            String id = AuditLog.idOf(entry);
                            Map<String, @Nullable Object> out = Json.object("id", id);
                            writer.write(
                                new DirectoryObject(EntityType.AUDIT, id, entry.values()),
                                ROWS,
                                out);
                            return out;
                          })
                      .iterator());
    }
  }

  private static Log.Entry entry(Node item, Log before, Supplier<String> ids) {
    Fields fields =
        item.fields(
            Stream.concat(Stream.of("id"), EntryShape.keysUnder(ROWS, "").stream()).toList());
    Properties values = LogValues.read(fields, ROWS);
    if (!REQUIRED.stream().allMatch(values::has)) {
      throw item.problem("An entry needs " + REQUIRED + ".");
    }
    fields.required(item, "activityDisplayName").text();
    long last = before.last();
    if (fields.get("id").isEmpty()
        && before
            .find(last)
            .filter(earlier -> timeOf(earlier.values()).isAfter(timeOf(values)))
            .isPresent()) {
      throw item.problem("This entry is older than the one before it. List the oldest first.");
    }
    long sequence =
        fields
            .get("id")
            .map(
                id ->
                    AuditLog.sequenceOf(id.text())
                        .filter(number -> number > last && number < MAX_SEQUENCE)
                        .orElseThrow(
                            () ->
                                id.problem(
                                    "Expected an id from an export, later than the one before it. Leave it out for a new one.")))
            .orElse(last + 1);
    return new Log.Entry(
        sequence,
        values.with("correlationId", fields.get("correlationId").map(Node::guid).orElseGet(ids)));
  }

  private static Instant timeOf(Properties entry) {
    return requireNonNull(entry.time("activityDateTime"));
  }
}
