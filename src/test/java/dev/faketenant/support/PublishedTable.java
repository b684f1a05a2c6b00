package dev.faketenant.support;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One of Microsoft's published tables, from the folder that {@code faketenant.tables} names. */
public final class PublishedTable {
  private PublishedTable() {}

  /** Each row, by its columns' names. */
  public static List<Map<String, String>> read(String name) {
    try {
      List<String> lines =
          Files.readAllLines(
              Path.of(
                  requireNonNull(System.getProperty("faketenant.tables"), "Set faketenant.tables."),
                  name));
      String[] header = lines.get(0).split("\t");
      return lines.stream()
          .skip(1)
          .map(line -> line.split("\t", -1))
          .map(
              cells ->
                  IntStream.range(0, header.length)
                      .boxed()
                      .collect(
                          Collectors.toMap(i -> header[i], i -> i < cells.length ? cells[i] : "")))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * A row's route. The table drops the key of a federated credential that is deleted by its name.
   */
  public static String route(Map<String, String> row) {
    return row.get("route")
        + (row.get("method").equals("DELETE") && row.get("route").endsWith("Credentials")
            ? "/{id}"
            : "");
  }

  public static List<String> list(String cell) {
    return cell.isEmpty() ? List.of() : List.of(cell.split(","));
  }
}
