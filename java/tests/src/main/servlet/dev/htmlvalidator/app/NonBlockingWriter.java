package dev.htmlvalidator.app;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import java.io.IOException;
import java.util.Arrays;

/** Writes a page and some padding, each piece only when the stream is ready. */
final class NonBlockingWriter implements WriteListener {
  private final AsyncContext context;
  private final ServletOutputStream out;
  private final boolean closes;
  private final byte[] block = new byte[32 * 1024];
  private byte[] page;
  private int padding;

  private NonBlockingWriter(AsyncContext context, byte[] page, int padding, boolean closes)
      throws IOException {
    this.context = context;
    this.out = context.getResponse().getOutputStream();
    this.page = page;
    this.padding = padding;
    this.closes = closes;
    Arrays.fill(block, (byte) ' ');
  }

  static void start(AsyncContext context, byte[] page, int padding, boolean closes)
      throws IOException {
    context.setTimeout(0);
    NonBlockingWriter writer = new NonBlockingWriter(context, page, padding, closes);
    writer.out.setWriteListener(writer);
  }

  @Override
  public void onWritePossible() throws IOException {
    while (out.isReady()) {
      if (page != null) {
        out.write(page);
        page = null;
      } else if (padding > 0) {
        int size = Math.min(padding, block.length);
        padding -= size;
        out.write(block, 0, size);
      } else {
        if (closes) {
          out.close();
        }
        context.complete();
        return;
      }
    }
  }

  @Override
  public void onError(Throwable failure) {
    context.complete();
  }
}
