package dev.faketenant.seed.sections;

import dev.faketenant.domain.activity.SignInHistory;
import dev.faketenant.domain.change.ChangeContext;
import dev.faketenant.domain.objects.PropertyWriter;
import dev.faketenant.engine.schema.Dialect;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.schema.Property;
import dev.faketenant.engine.schema.Schema;
import dev.faketenant.engine.store.DirectoryObject;
import dev.faketenant.engine.text.Times;
import dev.faketenant.seed.documents.Fields;
import dev.faketenant.seed.documents.Findings;
import dev.faketenant.seed.documents.Node;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A seed's {@code signIns}, oldest first, and its users' {@code lastSignIn}. */
public final class SignInSection {
  public static final String KEY = EntityType.SIGN_IN.setName();
  public static final List<Property> ROWS = Schema.of(EntityType.SIGN_IN, Dialect.SEED);
  private static final List<String> KEYS =
      Stream.concat(Stream.of("id"), EntryShape.keysUnder(ROWS, "").stream()).toList();
  private static final Duration LONGEST_AGO = Duration.ofDays(36_500);

  private SignInSection() {}

  public static SignInHistory read(Fields seed, Findings findings, Supplier<String> ids) {
    SignInHistory history = SignInHistory.EMPTY;
    for (Node item : seed.get(KEY, findings, Node::items).orElse(List.of())) {
      history = findings.result(() -> entry(item, ids)).map(history::withEntry).orElse(history);
    }
    return history;
  }

  /**
   * A user's values, with the activity that {@code lastSignIn} stands for. They have existed at
   * least since then.
   */
  static Properties withLastSignIn(Properties user, Fields fields, ChangeContext context) {
    return fields
        .get("lastSignIn")
        .map(
            node -> {
              Instant time =
                  Times.parseLoosely(node.text())
                      .orElseGet(
                          () ->
                              context
                                  .timestamp()
                                  .minus(node.duration(LONGEST_AGO))
                                  .truncatedTo(ChronoUnit.SECONDS));
              Properties activity =
                  SignInHistory.activityAt(time, context.ids().get())
                      .patched(user.nested(SignInHistory.ACTIVITY));
              return Properties.of("createdDateTime", time)
                  .patched(user)
                  .with(SignInHistory.ACTIVITY, activity);
            })
        .orElse(user);
  }

  public static void write(SignInHistory history, PropertyWriter writer, Map<String, Object> seed) {
    if (history.interactive().size() + history.background().size() > 0) {
      seed.put(
          KEY,
          (Iterable<Object>)
              () ->
                  Stream.concat(history.interactive().all(), history.background().all())
                      .map(
                          entry ->
                              RowSection.entry(
                                  writer,
                                  new DirectoryObject(EntityType.SIGN_IN, "", entry.values()),
                                  new LinkedHashMap<>()))
                      .iterator());
    }
  }

  private static Properties entry(Node item, Supplier<String> ids) {
    Fields fields = item.fields(KEYS);
    fields.required(item, SignInHistory.TIME);
    Properties values = LogValues.read(fields, ROWS);
    return values.with(
        SignInHistory.REQUEST_ID,
        fields
            .get("id")
            .or(() -> fields.get(SignInHistory.REQUEST_ID))
            .map(Node::guid)
            .orElseGet(ids));
  }
}
