package dev.htmlvalidator.internal;

import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;

/**
 * Turns held bytes back into text. Once the application has taken the container's writer, that is
 * the only way out, and it encodes the text to the same bytes again.
 */
public final class TextDecoder {
  private final CharsetDecoder decoder;
  private final ByteBuffer input = ByteBuffer.allocate(4096);
  private final CharBuffer text = CharBuffer.allocate(4096);

  public TextDecoder(Charset charset) {
    decoder =
        charset
            .newDecoder()
            .onMalformedInput(CodingErrorAction.REPLACE)
            .onUnmappableCharacter(CodingErrorAction.REPLACE);
  }

  /** Whether text has one length however it is split, which a BOM or shift state would spoil. */
  public static boolean hasFixedLength(Charset charset) {
    return "日日".getBytes(charset).length == 2 * "日".getBytes(charset).length;
  }

  /** A character may be split between two calls. */
  public void write(byte[] bytes, int offset, int length, Writer writer) throws IOException {
    for (int done = 0; done < length; ) {
      int taken = Math.min(length - done, input.remaining());
      input.put(bytes, offset + done, taken).flip();
      done += taken;
      boolean hasMore;
      do {
        hasMore = decoder.decode(input, text, false).isOverflow();
        writer.write(text.array(), 0, text.position());
        text.clear();
      } while (hasMore);
      input.compact();
    }
  }
}
