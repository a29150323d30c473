package dev.htmlvalidator.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Encodes what an application writes as text, and keeps back nothing but half a character. */
public final class TextEncoder {
  /** Takes the encoded bytes. */
  public interface Sink {
    void write(byte[] bytes, int offset, int length) throws IOException;
  }

  private final Writer encoder;
  private final boolean replacesEachSurrogate;
  private char last;

  public TextEncoder(Charset charset, Quirks quirks, Sink sink) {
    replacesEachSurrogate =
        quirks.replacesEachSurrogate() && charset.equals(StandardCharsets.ISO_8859_1);
    OutputStream bytes =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
          }

          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            sink.write(bytes, offset, length);
          }
        };
    encoder = new OutputStreamWriter(bytes, charset);
  }

  public void write(char[] text, int offset, int length) throws IOException {
    int start = offset;
    int end = offset + length;
    for (int i = start; replacesEachSurrogate && i < end; i++) {
      if (Character.isSurrogate(text[i])) {
        encoder.write(text, start, i - start);
        encoder.write('?');
        start = i + 1;
      }
    }
    encoder.write(text, start, end - start);
    encoder.flush();
    last = start < end ? text[end - 1] : '?';
  }

  /** The first half of a surrogate pair that waits for its second, or an empty text. */
  public String unfinished() {
    return Character.isHighSurrogate(last) ? String.valueOf(last) : "";
  }
}
