package dev.faketenant.http;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** A response under construction. Header values must be printable ASCII. */
public final class Reply {
  private static final byte[] NO_BODY = {};

  private final int status;
  private final byte[] body;
  private final List<String> headers = new ArrayList<>();
  private List<Map.Entry<String, String>> sharedHeaders = List.of();

  private Reply(int status, byte[] body) {
    this.status = status;
    this.body = body;
  }

  public static Reply empty(int status) {
    return new Reply(status, NO_BODY);
  }

  public static Reply of(int status, String contentType, byte[] body) {
    return new Reply(status, body).header("Content-Type", contentType);
  }

  public static Reply json(int status, String contentType, Object value) {
    return of(status, contentType, Json.write(value));
  }

  /** No response at all: the connection is closed. */
  public static Reply dropped() {
    return empty(0);
  }

  public Reply header(String name, String value) {
    headers.add(name);
    headers.add(value);
    return this;
  }

  /** Adds the headers that a face sends with every reply. */
  public Reply sharing(List<Map.Entry<String, String>> constant) {
    sharedHeaders = constant;
    return this;
  }

  public int status() {
    return status;
  }

  public boolean isDropped() {
    return status == 0;
  }

  public byte[] body() {
    return body;
  }

  public void forEachHeader(BiConsumer<String, String> action) {
    for (int i = 0; i < headers.size(); i += 2) {
      action.accept(headers.get(i), headers.get(i + 1));
    }
    for (Map.Entry<String, String> header : sharedHeaders) {
      action.accept(header.getKey(), header.getValue());
    }
  }
}
