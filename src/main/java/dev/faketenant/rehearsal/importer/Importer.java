package dev.faketenant.rehearsal.importer;

import dev.faketenant.engine.error.Failure;
import dev.faketenant.engine.text.ByteSource;
import dev.faketenant.rehearsal.importer.anonymize.Anonymizer;
import dev.faketenant.rehearsal.importer.notes.ImportNotes;
import dev.faketenant.rehearsal.importer.notes.Topic;
import dev.faketenant.rehearsal.importer.objects.SeedEntry;
import dev.faketenant.rehearsal.importer.output.DraftSeed;
import dev.faketenant.rehearsal.importer.output.TrialLoad;
import dev.faketenant.rehearsal.importer.output.YamlWriter;
import dev.faketenant.seed.documents.DecodedText;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Makes one seed from any number of saved files and replies. Give it all of them, in any order, and
 * then have it {@link #write} once. It is for one thread.
 */
public final class Importer {
  /** A seed of fewer entries is made too soon for progress to be worth showing. */
  private static final int LARGE = 2000;

  private static final Pattern ABOUT_ASSIGNMENTS =
      Pattern.compile("(?is)[^.]*(role|assign|eligib|member|owner).*\\.(json|[ct]sv|txt|xlsx?)");

  private final ImportedTenant tenant = new ImportedTenant();
  private final ImportOptions options;
  private final Consumer<String> progress;

  /** Makes an importer, which tells of its progress through large inputs. */
  public Importer(ImportOptions options, Consumer<String> progress) {
    this.options = options;
    this.progress = progress;
  }

  /** Reads a file, or refuses one that has nothing to import. */
  public void read(String file, DecodedText text) {
    SourceReader.readFile(tenant, options, progress, file, text)
        .ifPresent(
            reason -> {
              throw Failure.INVALID.refusal(reason);
            });
  }

  /** Reads a file that was found in a folder. If it is not data, this notes that and says false. */
  public boolean readFound(String file, DecodedText text) {
    boolean isData = SourceReader.readFile(tenant, options, progress, file, text).isEmpty();
    if (!isData) {
      passOver(file);
    }
    return isData;
  }

  /** Notes a file in a folder that is not data. */
  public void passOver(String file) {
    String name = file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
    if (ABOUT_ASSIGNMENTS.matcher(name).matches()) {
      note(
          Topic.ASSIGNMENTS,
          "Could not read these as data, though their names speak of roles or members:",
          file);
    } else {
      note(Topic.FILES, "Passed over these, which are not data to import:", file);
    }
  }

  /**
   * Reads one page of a reply from Microsoft Graph. Following its link to the next is the caller's
   * job. A page that is an error, or is not JSON, is refused.
   *
   * @param path that of the first request, such as {@code groups/{id}/members}, which says whose
   *     list it is. Notes name the page by it.
   */
  public void readReply(String path, byte[] page) {
    SourceReader.readReply(
        tenant, options, path.split("\\?", -1)[0], DecodedText.of(ByteSource.of(page)));
  }

  /** Adds a note of the caller's own. Its topic decides whether it fails a strict import. */
  public void note(Topic topic, String note) {
    tenant.notes.add(topic, note);
  }

  /** The same, for a note that ends in a colon and may have many examples. */
  public void note(Topic topic, String note, String example) {
    tenant.notes.add(topic, note, example);
  }

  /**
   * Writes the seed as YAML, and returns the lines of the notes on it. A strict import that fails
   * is refused before anything is written.
   */
  public List<String> write(Writer out) throws IOException {
    ImportNotes notes = tenant.notes;
    DraftSeed draft = SeedAssembly.assemble(tenant, options.clock().instant());
    Consumer<String> step = draft.size() < LARGE ? none -> {} : progress;
    step.accept("Checking " + draft.size() + " objects");
    TrialLoad trial = new TrialLoad(draft, notes);
    SeedEntry admin = SeedAssembly.addAdmin(draft);
    ImportedRules rules = new ImportedRules(tenant);
    rules.resume(trial.untilItLoads(), options.clock().instant(), options.anonymize());
    List<String> errors = notes.lines(Topic::failsStrictImport);
    if (options.strict() && !errors.isEmpty()) {
      throw Failure.INVALID.refusal(
          "With --strict, no assignment, link or Conditional Access policy may be left out or assumed, and no list unread.\n"
              + String.join("\n", errors));
    }
    if (options.anonymize()) {
      tenant.protection.noteAnonymized();
      Anonymizer.apply(
          draft.top, draft.allEntries().filter(entry -> !entry.equals(admin)).toList());
      trial.untilItLoads();
    }
    step.accept("Writing the seed");
    YamlWriter.write(draft.values(), out);

    String counts = draft.counts(entry -> !entry.equals(admin));
    List<String> lines = new ArrayList<>();
    lines.add(notes.summary());
    lines.add(
        "The seed has the catalogue '"
            + draft.top.get("catalogue")
            + "'"
            + (counts.isEmpty() ? "" : ", and " + counts)
            + ".");
    lines.addAll(notes.lines(topic -> true));
    return lines;
  }
}
