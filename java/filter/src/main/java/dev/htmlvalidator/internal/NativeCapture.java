package dev.htmlvalidator.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicLong;
import java.util.logging.Level;

/** A response in the Rust core. Writes are gathered here, so that JNI is crossed per buffer. */
final class NativeCapture extends Capture {
  private static final int STAGE_SIZE = 16 * 1024;
  private static final String PASSES = "A response passes through, since the core failed.";

  private final long filter;
  private final byte[] request;
  private final Editor.Callback callback;

  /** It is 0 from {@link #free} to the next head, so a response that passes holds no handle. */
  private final AtomicLong response;

  private ByteBuffer stage = ByteBuffer.allocate(0);
  private boolean hasDeadline;
  private long deadline;

  private NativeCapture(long filter, byte[] request, Editor.Callback callback, long response) {
    this.filter = filter;
    this.request = request;
    this.callback = callback;
    this.response = new AtomicLong(response);
  }

  static Capture begin(long filter, byte[] request, Editor.Callback callback) {
    try {
      long response = Native.begin(filter, request);
      return response == 0 ? null : new NativeCapture(filter, request, callback, response);
    } catch (IOException e) {
      Log.write(Level.SEVERE, PASSES, e);
      return null;
    }
  }

  @Override
  public boolean mayHold() {
    return true;
  }

  @Override
  public Release head(Head head) {
    hasDeadline = false;
    try {
      if (response.get() == 0) {
        response.set(Native.begin(filter, request));
      }
      byte[] answer = Native.head(response.get(), fields(head));
      if (answer != null) {
        return new Release(answer, response.get(), false);
      }
    } catch (IOException e) {
      Log.write(Level.SEVERE, PASSES, e);
      return Release.NOTHING;
    }
    stage = ByteBuffer.allocate(STAGE_SIZE);
    return null;
  }

  @Override
  public Release write(byte[] bytes, int offset, int length) throws IOException {
    ByteBuffer rest = ByteBuffer.wrap(bytes, offset, length);
    Release release = null;
    while (release == null && rest.hasRemaining()) {
      int taken = Math.min(rest.remaining(), stage.remaining());
      rest.get(stage.array(), stage.position(), taken);
      stage.position(stage.position() + taken);
      if (!stage.hasRemaining() || nanosLeft() == 0) {
        release = push(rest);
      }
    }
    return release;
  }

  @Override
  public Release commit(Head head) throws IOException {
    Release release = afterPush(() -> Native.commit(response.get(), fields(head)));
    if (release == null && !hasDeadline) {
      long left = Native.nanosLeft(response.get());
      hasDeadline = left >= 0;
      deadline = System.nanoTime() + left;
    }
    return release;
  }

  @Override
  public Release finish(Head head) throws IOException {
    byte[] finalHead = fields(head);
    Release release = afterPush(() -> Native.finish(response.get(), finalHead));
    if (release != null) {
      return release;
    }
    new Editor(response.get(), head).run(callback);
    return release(Native.finish(response.get(), finalHead));
  }

  @Override
  public Release abandon(String cause) throws IOException {
    return release(Native.abandon(response.get(), cause.getBytes(UTF_8)), staged());
  }

  @Override
  public Release giveBack() throws IOException {
    return release(Native.giveBack(response.get()), staged());
  }

  @Override
  public long nanosLeft() {
    return hasDeadline ? Math.max(0, deadline - System.nanoTime()) : -1;
  }

  @Override
  public void hangUp() {
    try {
      release(Native.hangUp(response.get()));
    } catch (IOException alreadyOver) {
      // Whoever freed the response has said why.
    }
  }

  @Override
  public void free() {
    long handle = response.getAndSet(0);
    if (handle != 0) {
      Native.closeResponse(handle);
    }
  }

  private interface Step {
    byte[] take() throws IOException;
  }

  private Release afterPush(Step step) throws IOException {
    Release release = stage.position() == 0 ? null : push(ByteBuffer.allocate(0));
    return release != null ? release : release(step.take());
  }

  private Release push(ByteBuffer notYetStaged) throws IOException {
    byte[] answer = Native.write(response.get(), stage.array(), stage.position());
    if (answer != null) {
      return release(answer, staged(), notYetStaged);
    }
    stage.clear();
    return null;
  }

  private ByteBuffer staged() {
    return ByteBuffer.wrap(stage.array(), 0, stage.position());
  }

  private Release release(byte[] answer, ByteBuffer... refused) {
    return answer == null ? null : new Release(answer, response.get(), true, refused);
  }

  private static byte[] fields(Head head) {
    Fields.Writer fields = new Fields.Writer().text(head.status()).text(head.length());
    for (String name : Core.RESPONSE_HEADERS) {
      for (String value : head.values(name)) {
        fields.text(name).text(value);
      }
    }
    return fields.toBytes();
  }
}
