package dev.faketenant.rehearsal.importer;

import static dev.faketenant.rehearsal.importer.Imported.imported;
import static dev.faketenant.rehearsal.importer.Imported.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.faketenant.engine.text.ByteSource;
import dev.faketenant.rehearsal.importer.notes.Topic;
import dev.faketenant.seed.documents.DecodedText;
import dev.faketenant.support.Sandbox;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

/** The order of the notes, their summary, and strict imports. */
class NotesTest {
  private static final String USERS =
      "userPrincipalName,accountEnabled,Shoe size\nada@larch.onmicrosoft.com,true,38";
  private static final String GROUPS =
      json("[{displayName: 'Ops', securityEnabled: true, members: [{id: '%s'}]}]", Sandbox.NOBODY);

  @Test
  void theyOpenWithASummaryAndPutTheWeightiestFirst() {
    assertThat(imported("u.csv", USERS, "g.json", GROUPS).notes().lines())
        .containsExactly(
            "Look at what was left out or assumed: links 1, unused columns and keys 1.",
            "The seed has the catalogue 'current', and users 1, groups 1.",
            "Left out links to objects that no file holds:",
            "  g.json, line 1: " + Sandbox.NOBODY,
            "Left out these keys of users, which seeds do not have or the server works out: Shoe size.");
  }

  @Test
  void aStrictImportWritesNoSeedIfALinkWasLeftOut() {
    Importer importer = new Importer(Imported.STRICT, progress -> {});
    importer.read("g.json", DecodedText.of(ByteSource.of(GROUPS.getBytes(UTF_8))));
    StringWriter seed = new StringWriter();
    assertThatThrownBy(() -> importer.write(seed))
        .hasMessage(
            """
            With --strict, no assignment, link or Conditional Access policy may be left out or assumed, and no list unread.
            Left out links to objects that no file holds:
              g.json, line 1: %s"""
                .formatted(Sandbox.NOBODY));
    assertThat(seed.toString()).isEmpty();
  }

  @Test
  void anUnusedColumnPassesAStrictImport() {
    imported(Imported.STRICT, UTF_8, "u.csv", USERS).noting("Shoe size");
  }

  @Test
  void aCallersNoteCountsByItsTopic() {
    Imported.by(
            Imported.STRICT, importer -> importer.note(Topic.OBJECTS, "May not read:", "devices"))
        .noting("May not read:\n  devices");
    assertThatThrownBy(
            () ->
                Imported.by(
                    Imported.STRICT,
                    importer -> importer.note(Topic.LINKS, "May not read owners.")))
        .hasMessageEndingWith("\nMay not read owners.");
  }
}
