package dev.faketenant.document;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.faketenant.document.Node.Shape;
import dev.faketenant.refusal.Refusal;
import dev.faketenant.text.Names;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Parses JSON or YAML, in any common encoding, into nodes. */
public final class Documents {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_YAML_COMMENTS,
              JsonReadFeature.ALLOW_TRAILING_COMMA)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .build();

  private Documents() {}

  /** JSON, which may have comments and trailing commas. */
  public static Node json(byte[] bytes) {
    return bytes.length == 0 ? Node.empty() : json(TextDecoder.decode(bytes));
  }

  /** JSON if it is JSON, and YAML otherwise. */
  public static Node jsonOrYaml(byte[] bytes) {
    if (bytes.length == 0) {
      return Node.empty();
    }
    String text = TextDecoder.decode(bytes);
    try {
      return json(text);
    } catch (Refusal notJson) {
      // A brace and a quoted key, or a slash comment, was meant as JSON, so that error stands.
      String start = Names.cut(text, 200).replaceAll("\\s", "");
      if (start.startsWith("{\"") || start.startsWith("/") || start.startsWith("{/")) {
        throw notJson;
      }
      return YamlDocument.parse(text);
    }
  }

  /** Counts without keeping anything, since a small heap fills before a tree reaches the limit. */
  private static void requireFewValues(String text) {
    try (JsonParser parser = JSON.createParser(text)) {
      int values = 0;
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if ((token.isScalarValue() || token.isStructStart()) && ++values > TreeBuilder.MAX_VALUES) {
          throw TreeBuilder.tooMany(parser.currentTokenLocation().getLineNr());
        }
      }
    } catch (IOException malformed) {
      // Building the tree meets the same fault, and words it.
    }
  }

  private static Node json(String text) {
    // A value and its separator take two characters at least.
    if (text.length() > 2 * TreeBuilder.MAX_VALUES) {
      requireFewValues(text);
    }
    TreeBuilder tree = new TreeBuilder();
    try (JsonParser parser = JSON.createParser(text)) {
      boolean ended = false;
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        int line = parser.currentTokenLocation().getLineNr();
        if (ended) {
          throw TreeBuilder.problem(line, "There is more text after the end of the JSON.");
        }
        switch (token) {
          case START_OBJECT -> tree.open(Shape.MAP, line);
          case START_ARRAY -> tree.open(Shape.LIST, line);
          case END_OBJECT, END_ARRAY -> tree.close();
          case FIELD_NAME -> tree.key(parser.currentName());
          case VALUE_NULL -> tree.scalar(null, line);
          default -> tree.scalar(parser.getText(), line).bare = token != JsonToken.VALUE_STRING;
        }
        ended = parser.getParsingContext().inRoot();
      }
      return tree.root();
    } catch (JsonProcessingException malformed) {
      int line = malformed.getLocation() == null ? 1 : malformed.getLocation().getLineNr();
      String reason =
          malformed
              .getOriginalMessage()
              .replaceAll("(?s)( \\((start marker|for \\w+ starting) at|, from `).*", "");
      throw TreeBuilder.problem(line, "This is not valid JSON. " + reason);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }
}
