package dev.htmlvalidator.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.logging.Level;

/** A response in the Rust core. Writes are gathered here, so that JNI is crossed per buffer. */
final class NativeCapture extends Capture {
  private static final int STAGE_SIZE = 16 * 1024;
  private static final ByteBuffer NO_BYTES = ByteBuffer.allocate(0);
  private static final String PASSES = "A response passes through, since the core failed.";

  private final long filter;
  private final Supplier<byte[]> request;
  private final Editor.Callback callback;
  private final boolean holdsOnlyPages;

  /** It is 0 before {@link #open} and after {@link #free}: a response that passes has no handle. */
  private final AtomicLong response = new AtomicLong();

  private ByteBuffer stage = NO_BYTES;
  private boolean hasDeadline;
  private long deadline;

  NativeCapture(
      long filter, Supplier<byte[]> request, Editor.Callback callback, boolean holdsOnlyPages) {
    this.filter = filter;
    this.request = request;
    this.callback = callback;
    this.holdsOnlyPages = holdsOnlyPages;
  }

  /** Tells the core of the request, and returns whether it takes an interest. */
  boolean open() {
    try {
      if (response.get() == 0) {
        response.set(Native.begin(filter, request.get()));
      }
    } catch (IOException e) {
      Log.write(Level.SEVERE, PASSES, e);
    }
    return response.get() != 0;
  }

  @Override
  public boolean mayHold() {
    return true;
  }

  @Override
  public Release head(Head head) {
    hasDeadline = false;
    if (holdsOnlyPages && isSurelyNoPage(head) || !open()) {
      return Release.NOTHING;
    }
    try {
      byte[] answer = Native.head(response.get(), fields(head, head.routing()));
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

  /** Only spares a crossing: the core judges every type that may be a page's, and a missing one. */
  private static boolean isSurelyNoPage(Head head) {
    Collection<String> types = head.values("Content-Type");
    for (String type : types) {
      if (type.toLowerCase(Locale.ROOT).contains("html")) {
        return false;
      }
    }
    return !types.isEmpty();
  }

  private interface Step {
    byte[] take() throws IOException;
  }

  private Release afterPush(Step step) throws IOException {
    Release release = stage.position() == 0 ? null : push(NO_BYTES);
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
    return fields(head, Collections.emptyMap());
  }

  private static byte[] fields(Head head, Map<String, String> routing) {
    Fields.Writer fields = new Fields.Writer().text(head.status()).text(head.length());
    routing.forEach((name, value) -> fields.text(name).text(value));
    for (String name : Core.RESPONSE_HEADERS) {
      for (String value : head.values(name)) {
        fields.text(name).text(value);
      }
    }
    return fields.toBytes();
  }
}
