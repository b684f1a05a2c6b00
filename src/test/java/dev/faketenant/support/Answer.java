package dev.faketenant.support;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;

/** A response, with the assertions that tests make of one. */
public record Answer(int status, Map<String, String> headers, String body) {
  public Answer expect(int expected) {
    assertThat(status).as(body).isEqualTo(expected);
    return this;
  }

  public JsonNode json() {
    return Relaxed.json(body);
  }

  public String text(String pointer) {
    JsonNode node = json().at(pointer);
    assertThat(node.isMissingNode()).as("%s in %s", pointer, body).isFalse();
    return node.asText();
  }

  /** The id of the object in a successful reply of either API. */
  public String id() {
    assertThat(status).as(body).isBetween(200, 201);
    return text(json().has("objectId") ? "/objectId" : "/id");
  }

  /** One field of each item of a successful collection. */
  public List<String> each(String field) {
    return expect(200)
        .json()
        .get("value")
        .valueStream()
        .map(item -> item.path(field).asText())
        .toList();
  }

  public List<String> names() {
    return each("displayName");
  }

  /** The items of a successful collection of texts. */
  public List<String> values() {
    return Relaxed.texts(expect(200).json().get("value"));
  }

  public List<String> keys() {
    return json().properties().stream().map(Map.Entry::getKey).toList();
  }

  /** Asserts the status and the whole body, key order included. */
  public Answer is(int expected, String relaxedJson, Object... arguments) {
    assertThat(expect(expected).body).isEqualTo(Relaxed.json(relaxedJson, arguments).toString());
    return this;
  }

  /** Asserts an error of either Graph API. */
  public Answer fails(int expected, String code) {
    assertThat(
            expect(expected).text(json().has("odata.error") ? "/odata.error/code" : "/error/code"))
        .as(body)
        .isEqualTo(code);
    return this;
  }

  /** Asserts that the error's message, in whichever dialect, has this text in it. */
  public Answer saying(String part) {
    JsonNode json = json();
    String pointer =
        json.has("odata.error")
            ? "/odata.error/message/value"
            : json.has("detail")
                ? "/detail"
                : json.has("error_description") ? "/error_description" : "/error/message";
    assertThat(text(pointer)).contains(part);
    return this;
  }
}
