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
  /**
   * Reads the status.
   *
   * @return the status code
   */
  int status();

  /**
   * Reads a header.
   *
   * @param name its name, in any letter case
   * @return its values joined with commas, or null
   */
  String header(String name);

  /**
   * Sets a header. {@code Content-Length} is set afterwards, from the body.
   *
   * @param name its name
   * @param value the value that replaces any others
   */
  void setHeader(String name, String value);

  /**
   * Measures the body.
   *
   * @return its length as it will be sent
   * @throws IOException after the callback has returned
   */
  long length() throws IOException;

  /**
   * Reads a body of any size as it will be sent, in its {@code Content-Encoding}. Opening another
   * stream, {@link #content} and the edits end the use of this one.
   *
   * @return a stream at the start of the body
   * @throws IOException after the callback has returned
   */
  InputStream openStream() throws IOException;

  /**
   * Reads the body into memory.
   *
   * @return the decompressed body, unless that is larger than {@code maxEditSize} or corrupt
   */
  Optional<byte[]> content();

  /**
   * Replaces the body, and applies its {@code Content-Encoding}.
   *
   * @param content the new body, not compressed
   * @return whether it did
   */
  boolean setContent(byte[] content);

  /**
   * Inserts markup before the real end tag of the body element, in the page's own encoding.
   *
   * @param markup HTML, which is not escaped
   * @return whether it did, which it does not for a fragment or another type than HTML
   */
  boolean insertBeforeBodyEnd(String markup);
}
