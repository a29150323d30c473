package dev.htmlvalidator.tests.support;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.github.luben.zstd.ZstdInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.Charset;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import org.brotli.dec.BrotliInputStream;

/** What a client got, even if the transfer broke off. */
public record Answer(
    int status, HttpClient.Version version, HttpHeaders headers, byte[] body, boolean isComplete) {
  /** The content around the panel. Each char stands for one byte. */
  public record Parts(String before, String panel, String after) {}

  public static Answer to(HttpRequest request, HttpClient client) {
    AtomicReference<HttpResponse.ResponseInfo> head = new AtomicReference<>();
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    HttpResponse.BodyHandler<Void> keep =
        info -> {
          head.set(info);
          return HttpResponse.BodySubscribers.ofByteArrayConsumer(
              it -> it.ifPresent(body::writeBytes));
        };
    boolean isComplete = true;
    try {
      client.sendAsync(request, keep).get(Eventually.PATIENCE.toSeconds(), TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      if (head.get() == null) {
        throw new AssertionError("No answer to " + request, e);
      }
      isComplete = false;
    } catch (InterruptedException | TimeoutException e) {
      throw new AssertionError("No end to " + request, e);
    }
    return new Answer(
        head.get().statusCode(),
        head.get().version(),
        head.get().headers(),
        body.toByteArray(),
        isComplete);
  }

  /** Null where it is absent. */
  public String header(String name) {
    return headers.firstValue(name).orElse(null);
  }

  public String verdict() {
    return header("Html-Validator-Status");
  }

  public String reason() {
    return header("Html-Validator-Reason");
  }

  public String text() {
    return new String(body, UTF_8);
  }

  public Answer assertExactLength() {
    assertEquals(String.valueOf(body.length), header("Content-Length"));
    return this;
  }

  /** The body with its {@code Content-Encoding} undone. Each char stands for one byte. */
  public String content() {
    try (InputStream content = decoded(new ByteArrayInputStream(body))) {
      return new String(content.readAllBytes(), ISO_8859_1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Fails unless there is exactly one panel, in this charset. */
  public Parts parts(Charset charset) {
    String content = content();
    String opening = encoded("<!--html-validator-->", charset);
    String closing = encoded("<!--/html-validator-->", charset);
    int start = content.indexOf(opening);
    int end = content.indexOf(closing) + closing.length();
    assertTrue(0 <= start && start < end, () -> "No panel in " + abridged(content));
    assertEquals(start, content.lastIndexOf(opening), "There is a second panel.");
    return new Parts(
        content.substring(0, start), content.substring(start, end), content.substring(end));
  }

  public static String encoded(String text, Charset charset) {
    return new String(text.getBytes(charset), ISO_8859_1);
  }

  static String abridged(String text) {
    int length = text.length();
    return length <= 600
        ? text
        : text.substring(0, 300) + "[" + length + " in all]" + text.substring(length - 300);
  }

  private InputStream decoded(InputStream raw) throws IOException {
    return switch (String.valueOf(header("Content-Encoding"))) {
      case "gzip" -> new GZIPInputStream(raw);
      case "deflate" -> new InflaterInputStream(raw);
      case "br" -> new BrotliInputStream(raw);
      case "zstd" -> new ZstdInputStream(raw);
      default -> raw;
    };
  }
}
