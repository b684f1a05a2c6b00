package dev.faketenant.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faketenant.support.ServerProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Node and Python recipes. .ci/run installs their libraries. */
@Tag("recipes")
class RecipesIT {
  @ParameterizedTest
  @CsvSource({"js recipe, node, recipe.mjs", "python recipe, /usr/bin/python3, recipe.py"})
  void listsTheRoles(String kind, String interpreter, String name) throws IOException {
    Path file = Files.writeString(Path.of("target/recipes", name), Block.of(kind).get(0).text());
    ServerProcess.Outcome outcome = ServerProcess.run("exec", "--", interpreter, file.toString());
    assertThat(outcome.out()).as(outcome.err()).isEqualTo("Company Administrator\n");
  }
}
