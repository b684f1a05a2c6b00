package dev.faketenant.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A fenced block in the README or the docs. Its kind is the text after the opening fence. */
record Block(Path page, String kind, String text) {
  private static final Pattern FENCED = Pattern.compile("(?ms)^```([^\\n]*)\\n(.*?)^```$");

  static List<Path> pages() {
    try (Stream<Path> files = Files.list(Path.of("docs"))) {
      return Stream.concat(
              Stream.of(Path.of("README.md")),
              files.filter(file -> file.toString().endsWith(".md")).sorted())
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<Block> all() {
    return pages().stream()
        .flatMap(
            page ->
                FENCED
                    .matcher(read(page))
                    .results()
                    .map(block -> new Block(page, block.group(1), block.group(2))))
        .toList();
  }

  static List<Block> of(String kind) {
    List<Block> blocks = all().stream().filter(block -> block.kind().equals(kind)).toList();
    assertThat(blocks).as(kind).isNotEmpty();
    return blocks;
  }

  static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The text of every file under these folders. */
  static String readAll(String... folders) throws IOException {
    StringBuilder text = new StringBuilder();
    for (String folder : folders) {
      try (Stream<Path> files = Files.walk(Path.of(folder))) {
        files.filter(Files::isRegularFile).forEach(file -> text.append(read(file)));
      }
    }
    return text.toString();
  }
}
