package dev.htmlvalidator.tests.support;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;

/** A deployed application. Its URL ends with a slash. */
public record Site(URI root) {
  public static final HttpClient HTTP_1 =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  public static final HttpClient HTTP_2 =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_2).build();

  public Answer ask(Ask ask) {
    return Answer.to(request(ask), ask.isHttp2() ? HTTP_2 : HTTP_1);
  }

  public HttpRequest request(Ask ask) {
    HttpRequest.Builder request = HttpRequest.newBuilder(root.resolve(ask.path()));
    ask.headers()
        .forEach(header -> request.header(header.split(": ", 2)[0], header.split(": ", 2)[1]));
    return request
        .method(ask.method(), HttpRequest.BodyPublishers.noBody())
        .timeout(Eventually.PATIENCE)
        .build();
  }

  /** Sends the request on a socket that the test reads, or hangs up, at its own pace. */
  public Socket connect(Ask ask) {
    try {
      Socket socket = new Socket(root.getHost(), root.getPort());
      socket.setSoTimeout((int) Eventually.PATIENCE.toMillis());
      // Closing then resets the connection, which a server notices at its next write.
      socket.setSoLinger(true, 0);
      String head = "GET %s HTTP/1.1\r\nHost: %s\r\n%s\r\n\r\n";
      String path = root.resolve(ask.path()).getRawPath();
      socket
          .getOutputStream()
          .write(
              head.formatted(path, root.getAuthority(), String.join("\r\n", ask.headers()))
                  .getBytes(ISO_8859_1));
      return socket;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Lets the step {@code await=GATE} go on. A pooled connection might be the one that waits. */
  public void open(String gate) {
    try (Socket socket = connect(Ask.script("open=" + gate))) {
      readUntil(socket, "\r\n\r\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads and drops exactly this many bytes. */
  public static void skip(Socket socket, long count) throws IOException {
    byte[] block = new byte[1 << 18];
    for (long left = count; left > 0; ) {
      int length = socket.getInputStream().read(block, 0, (int) Math.min(left, block.length));
      if (length < 0) {
        throw new AssertionError("The response ended " + left + " bytes early.");
      }
      left -= length;
    }
  }

  /** Reads until {@code text} has arrived, and returns all that was read. */
  public static String readUntil(Socket socket, String text) throws IOException {
    StringBuilder read = new StringBuilder();
    while (read.indexOf(text, Math.max(0, read.length() - text.length())) < 0) {
      int next = socket.getInputStream().read();
      if (next < 0) {
        throw new AssertionError("The response ended without " + text + ": " + read);
      }
      read.append((char) next);
    }
    return read.toString();
  }
}
