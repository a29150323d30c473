package dev.htmlvalidator;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/**
 * A whole response of which nothing has been sent. It is valid during {@code
 * BufferingFilter.onComplete}. Do not implement it: methods may be added.
 *
 * <p>An edit removes the {@code ETag} and digest headers that are set at that moment. Where the
 * body cannot be read or edited, the reason is logged and nothing changes.
 */
public interface BufferedResponse {
  /** Returns the status code. */
  int status();

  /** Returns the values of a header joined with commas, or null. */
  String header(String name);

  /** Sets a header. {@code Content-Length} is set afterwards, from the body. */
  void setHeader(String name, String value);

  /** Returns the length of the body as it will be sent. */
  long length() throws IOException;

  /**
   * Reads a body of any size as it will be sent, in its {@code Content-Encoding}. Opening another
   * stream, {@link #content} and the edits end the use of this one.
   */
  InputStream openStream() throws IOException;

  /** Returns the decompressed body, unless that is larger than {@code maxEditSize} or corrupt. */
  Optional<byte[]> content();

  /** Replaces the body, applies its {@code Content-Encoding}, and returns whether it did. */
  boolean setContent(byte[] content);

  /**
   * Inserts markup before the real end tag of the body element, in the page's own encoding.
   *
   * @return whether it did, which it does not for a fragment or another type than HTML
   */
  boolean insertBeforeBodyEnd(String markup);
}
