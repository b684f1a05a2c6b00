package dev.faketenant.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.faketenant.support.Answer;
import dev.faketenant.support.Client;
import dev.faketenant.support.Transport;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.Map;
import java.util.TreeMap;

/** One kept-alive HTTP connection to loopback, with as little cost of its own as possible. */
final class Wire implements Transport, AutoCloseable {
  private final Socket socket;
  private final InputStream in;

  Wire(int port) throws IOException {
    socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.setTcpNoDelay(true);
    socket.setSoTimeout(120_000);
    in = new BufferedInputStream(socket.getInputStream());
  }

  @Override
  public Answer send(String method, String target, Map<String, String> headers, byte[] body) {
    StringBuilder head =
        new StringBuilder(
            method
                + " "
                + target
                + " HTTP/1.1\r\nHost: 127.0.0.1:"
                + socket.getPort()
                + "\r\nContent-Length: "
                + body.length
                + "\r\n");
    headers.forEach((name, value) -> head.append(name).append(": ").append(value).append("\r\n"));
    try {
      ByteArrayOutputStream request = new ByteArrayOutputStream();
      request.write((head + "\r\n").getBytes(UTF_8));
      request.write(body);
      request.writeTo(socket.getOutputStream());
      int status = Integer.parseInt(line().split(" ")[1]);
      Map<String, String> received = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
      for (String line = line(); !line.isEmpty(); line = line()) {
        received.put(
            line.substring(0, line.indexOf(':')), line.substring(line.indexOf(':') + 1).strip());
      }
      return new Answer(
          status,
          received,
          new String(
              in.readNBytes(Integer.parseInt(received.getOrDefault("Content-Length", "0"))),
              UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String origin() {
    return "http://127.0.0.1:" + socket.getPort();
  }

  Client control() {
    return Client.of(this, "/_fake");
  }

  private String line() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = in.read(); next != '\n'; next = in.read()) {
      if (next < 0) {
        throw new EOFException();
      }
      line.append((char) next);
    }
    return line.toString().strip();
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
