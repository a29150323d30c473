package dev.htmlvalidator.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Lists of texts as they cross to the core. {@code fields.rs} describes the form. */
final class Fields {
  private static final byte END = (byte) 0xFF;

  private Fields() {}

  static final class Writer {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream(128);

    Writer text(Object value) {
      byte[] text = String.valueOf(value).getBytes(UTF_8);
      bytes.write(text, 0, text.length);
      bytes.write(END);
      return this;
    }

    byte[] toBytes() {
      return bytes.toByteArray();
    }
  }

  static final class Reader {
    private final byte[] bytes;
    private int position;

    Reader(byte[] bytes) {
      this.bytes = bytes;
    }

    String text() {
      int start = position;
      while (bytes[position] != END) {
        position++;
      }
      return new String(bytes, start, position++ - start, UTF_8);
    }

    /** All that is left, which need not be text. */
    byte[] rest() {
      return Arrays.copyOfRange(bytes, position, bytes.length);
    }

    int number() {
      return Integer.parseInt(text());
    }

    List<String> list() {
      List<String> texts = new ArrayList<>();
      for (int left = number(); left > 0; left--) {
        texts.add(text());
      }
      return texts;
    }

    Map<String, String> pairs() {
      Map<String, String> pairs = new LinkedHashMap<>();
      for (int left = number(); left > 0; left -= 2) {
        pairs.put(text(), text());
      }
      return pairs;
    }
  }
}
