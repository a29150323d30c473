package dev.htmlvalidator.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;

/** Encodes what an application writes as text, and keeps back nothing but half a character. */
public final class TextEncoder {
  /** The JDK's encoders are fast only up to the first character of a call that is not ASCII. */
  private static final int CHARS_AT_ONCE = 128;

  /** Takes the encoded bytes. */
  public interface Sink {
    void write(byte[] bytes, int offset, int length) throws IOException;
  }

  private final CharsetEncoder encoder;
  private final boolean replacesEachSurrogate;
  private final Sink sink;
  private final CharBuffer input = CharBuffer.allocate(CHARS_AT_ONCE);
  private final ByteBuffer output = ByteBuffer.allocate(8192);

  public TextEncoder(Charset charset, Quirks quirks, Sink sink) {
    this.sink = sink;
    replacesEachSurrogate =
        quirks.replacesEachSurrogate() && charset.equals(StandardCharsets.ISO_8859_1);
    encoder =
        charset
            .newEncoder()
            .onMalformedInput(CodingErrorAction.REPLACE)
            .onUnmappableCharacter(CodingErrorAction.REPLACE);
  }

  public void write(char[] text, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      int taken = Math.min(length - done, input.remaining());
      input.put(text, offset + done, taken);
      done += taken;
      encodeInput();
    }
    sendOutput();
  }

  /** The first half of a surrogate pair that waits for its second, or an empty text. */
  public String unfinished() {
    return new String(input.array(), 0, input.position());
  }

  private void encodeInput() throws IOException {
    input.flip();
    for (int i = 0; replacesEachSurrogate && i < input.limit(); i++) {
      if (Character.isSurrogate(input.get(i))) {
        input.put(i, '?');
      }
    }
    try {
      while (encoder.encode(input, output, false).isOverflow()) {
        sendOutput();
      }
    } catch (IOException | RuntimeException sinkFailed) {
      input.clear();
      throw sinkFailed;
    }
    input.compact();
  }

  private void sendOutput() throws IOException {
    int length = output.position();
    output.clear();
    if (length > 0) {
      sink.write(output.array(), 0, length);
    }
  }
}
