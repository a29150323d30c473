package dev.htmlvalidator.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** The steps of a script that write: to the stream, or after the step {@code writer} to that. */
final class BodySteps {
  private final Script script;
  private final ServletContext context;
  private final HttpServletResponse response;
  private boolean usesWriter;
  private int chunkSize = Integer.MAX_VALUE;

  BodySteps(Script script, ServletContext context, HttpServletResponse response) {
    this.script = script;
    this.context = context;
    this.response = response;
  }

  void take(Script.Step step) throws IOException {
    switch (step.name()) {
      case "writer" -> {
        response.getWriter();
        usesWriter = true;
      }
      case "stream" -> {
        response.getOutputStream();
        usesWriter = false;
      }
      case "chunks" -> chunkSize = step.number();
      case "valid", "broken" -> write(file(step.name() + ".html"));
      case "file" -> write(file(step.argument()));
      case "text" -> write(step.argument());
      case "repeat" -> write(step.part(1).repeat(Integer.parseInt(step.part(0))));
      case "pad" -> pad(step.number());
      case "overflow" -> pad(3 * response.getBufferSize());
      case "notes" -> write("<!--" + script.notes + " -->");
      case "print" -> response.getOutputStream().print(step.argument());
      case "printf" -> response.getWriter().printf("%,d", step.number());
      case "byte-buffer" -> writeByteBuffer(file(step.argument()));
      case "flush" -> (usesWriter ? response.getWriter() : response.getOutputStream()).flush();
      case "flush-buffer" -> response.flushBuffer();
      case "close" -> (usesWriter ? response.getWriter() : response.getOutputStream()).close();
      case "until-error" -> writeUntilError();
      case "jvm" -> write(Jvm.describe(step.argument()));
      default -> throw new IllegalArgumentException("Unknown step: " + step);
    }
  }

  byte[] file(String name) throws IOException {
    try (InputStream file = context.getResourceAsStream("/bodies/" + name)) {
      return file.readAllBytes();
    }
  }

  /** Writes white space, which is valid anywhere in a page. */
  private void pad(int size) throws IOException {
    byte[] block = new byte[Math.min(size, 4000)];
    Arrays.fill(block, (byte) ' ');
    for (int left = size; left > 0; left -= block.length) {
      write(left < block.length ? Arrays.copyOf(block, left) : block);
    }
  }

  private void writeUntilError() throws IOException {
    for (int i = 0; i < 100_000 && !response.getWriter().checkError(); i++) {
      pad(4000);
    }
    System.err.println(
        "The writer's error flag is "
            + response.getWriter().checkError()
            + " for "
            + response.getContentType());
  }

  private void write(String text) throws IOException {
    write(text.getBytes(UTF_8));
  }

  private void write(byte[] bytes) throws IOException {
    String text = usesWriter ? new String(bytes, UTF_8) : null;
    int length = usesWriter ? text.length() : bytes.length;
    for (int at = 0, size; at < length; at += size) {
      size = Math.min(chunkSize, length - at);
      if (usesWriter) {
        response.getWriter().write(text, at, size);
      } else if (chunkSize == 1) {
        response.getOutputStream().write(bytes[at]);
      } else {
        response.getOutputStream().write(bytes, at, size);
      }
    }
  }

  private void writeByteBuffer(byte[] bytes) throws IOException {
    try {
      ServletOutputStream.class
          .getMethod("write", ByteBuffer.class)
          .invoke(response.getOutputStream(), ByteBuffer.wrap(bytes));
    } catch (ReflectiveOperationException e) {
      throw new IOException(e);
    }
  }
}
