package dev.faketenant.app.cli;

import dev.faketenant.app.files.StartupError;
import dev.faketenant.rehearsal.importer.ImportOptions;
import io.quarkus.runtime.annotations.RegisterForReflection;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code faketenant import}. Two of them are also those of {@code pull}. */
@RegisterForReflection
final class FileOptions {
  @Option(
      names = "--date-order",
      paramLabel = "ORDER",
      description = "mdy or dmy, for dates such as 1/2/2024.")
  @Nullable String dateOrder;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The code page of files that are not Unicode.")
  @Nullable String encoding;

  @Option(
      names = "--strict",
      description =
          "Fail if an assignment, a link or a Conditional Access policy was left out or assumed.")
  boolean strict;

  @Option(
      names = "--anonymize",
      description = "Replace names, addresses and free text, and drop secrets.")
  boolean anonymize;

  /** What to import. */
  final List<String> files = new ArrayList<>();

  ImportOptions forImporter() {
    return new ImportOptions(dateOrder, strict, anonymize);
  }

  void check() {
    StartupError.require(
        !files.isEmpty(), "import needs files, as in: faketenant import users.json groups.csv.");
    StartupError.require(
        dateOrder == null || dateOrder.matches("mdy|dmy"), "--date-order must be mdy or dmy.");
  }
}
