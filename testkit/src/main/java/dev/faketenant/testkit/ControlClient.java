package dev.faketenant.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
import com.grack.nanojson.JsonWriter;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;

/** Calls a server's control API. */
record ControlClient(FakeTenantServer server) {
  /** A proxy that the JVM is set to use is for the code under test, not for these calls. */
  private static final HttpClient HTTP =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .connectTimeout(Duration.ofSeconds(10))
          .build();

  String text(String path) {
    return checked(send("GET", path, new byte[0]));
  }

  JsonObject call(String method, String path) {
    return call(method, path, new byte[0]);
  }

  JsonObject call(String method, String path, Map<String, ?> body) {
    return call(method, path, JsonWriter.string(body).getBytes(UTF_8));
  }

  JsonObject call(String method, String path, byte[] body) {
    return parse(checked(send(method, path, body)));
  }

  void deleteIfPresent(String path) {
    HttpResponse<String> response = send("DELETE", path, new byte[0]);
    if (response.statusCode() != 404) {
      checked(response);
    }
  }

  static JsonObject parse(String text) {
    try {
      return text.isEmpty() ? new JsonObject() : JsonParser.object().from(text);
    } catch (JsonParserException e) {
      throw new FakeTenantException("This is not an answer from faketenant: " + text, e);
    }
  }

  private HttpResponse<String> send(String method, String path, byte[] body) {
    HttpRequest request =
        HttpRequest.newBuilder(server.getHttpUrl().resolve("/_fake" + path))
            .header("Authorization", "Bearer " + server.getAdminKey())
            .timeout(Duration.ofMinutes(2))
            .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
            .build();
    try {
      return HTTP.send(request, HttpResponse.BodyHandlers.ofString(UTF_8));
    } catch (IOException e) {
      throw new FakeTenantException("faketenant does not answer at " + server.getHttpUrl(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new FakeTenantException("Interrupted while waiting for faketenant", e);
    }
  }

  private static String checked(HttpResponse<String> response) {
    if (response.statusCode() >= 400) {
      throw new FakeTenantException(
          parse(response.body())
              .getString("detail", "faketenant answered " + response.statusCode()));
    }
    return response.body();
  }
}
