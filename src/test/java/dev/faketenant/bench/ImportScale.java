package dev.faketenant.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faketenant.support.ServerProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Importing 100,000 users from CSV against 10,000, and loading 5,000 consenting applications
 * against 500.
 */
final class ImportScale {
  private ImportScale() {}

  static void run() throws Exception {
    compare(
        "importing users from CSV",
        10_000,
        "userPrincipalName,displayName,id,department,accountEnabled,createdDateTime\n",
        i ->
            "user%d@larch.example,User %1$d,%s,Sales,True,1/31/2024 3:04:05 PM\n"
                .formatted(i, Scale.id(i)),
        file -> List.of("import", file));
    compare(
        "a seed of applications with delegated permissions",
        500,
        "applications:\n",
        i -> "  - {displayName: a" + i + ", delegatedPermissions: [User.Read]}\n",
        file -> List.of("exec", "--seed", file, "true"));
  }

  private static void compare(
      String name,
      int size,
      String head,
      IntFunction<String> line,
      Function<String, List<String>> arguments)
      throws IOException {
    List<Samples> micros = List.of(new Samples(), new Samples());
    for (int turn = 0; turn < 10; turn++) {
      Path file =
          Files.writeString(
              Path.of("target/bench/input"),
              IntStream.range(0, turn % 2 == 0 ? size : 10 * size)
                  .mapToObj(line)
                  .collect(Collectors.joining("", head, "")));
      List<String> command =
          Stream.concat(Stream.of("target/faketenant"), arguments.apply(file.toString()).stream())
              .toList();
      micros
          .get(turn % 2)
          .time(() -> assertThat(ServerProcess.run(new ProcessBuilder(command)).status()).isZero());
    }
    System.out.printf(
        "Native, %s: %.0f ms for %,d, %.0f ms for %,d, %.1f times%n",
        name,
        micros.get(0).median() / 1e3,
        size,
        micros.get(1).median() / 1e3,
        10 * size,
        micros.get(1).median() / micros.get(0).median());
  }
}
