package dev.htmlvalidator;

import dev.htmlvalidator.internal.Capture;
import dev.htmlvalidator.internal.Quirks;
import dev.htmlvalidator.internal.TextEncoder;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Everything that an application does to a body, from whichever thread. Once the body passes, a
 * write takes no lock and goes straight to the container.
 */
final class Body {
  /** Not a monitor, which would pin a virtual thread during a write. */
  private final ReentrantLock lock = new ReentrantLock();

  private final Capture capture;
  private final ResponseHead head;
  private final Quirks quirks;
  private final Output output;
  private final Hold hold;
  final Readiness readiness;

  private volatile boolean passesDirectly;
  private TextEncoder encoder;
  private boolean containerRemembersOutput;

  Body(Capture capture, ResponseHead head, Output output, Runnable onCommit) {
    this.capture = capture;
    this.head = head;
    this.quirks = head.quirks;
    this.output = output;
    hold = new Hold(capture, head, output, onCommit);
    readiness = new Readiness(this, output);
  }

  boolean passesDirectly() {
    return passesDirectly;
  }

  boolean isPassing() {
    return hold.isPassing();
  }

  boolean isNonBlocking() {
    return output.isNonBlocking();
  }

  boolean actsCommitted() {
    return hold.actsCommitted();
  }

  void refuseIfCommitted() {
    if (actsCommitted()) {
      throw new IllegalStateException("The response has been committed.");
    }
  }

  /** The target of a forward takes the output anew, which is when we learn of Jetty's reset. */
  void beforeTakingOutput() {
    if (wasResetByForward()) {
      containerRemembersOutput = false;
      refuseIfCommitted();
      discard();
    }
  }

  void afterTakingOutput() {
    containerRemembersOutput = quirks.remembersOutput(head.containersOwn);
  }

  private boolean wasResetByForward() {
    return containerRemembersOutput && !quirks.remembersOutput(head.containersOwn);
  }

  void write(byte[] bytes, int offset, int length) throws IOException {
    if (length == 0) {
      return;
    }
    locked(
        () -> {
          if (isNonBlocking()) {
            // The caller may reuse its array before a backlog is sent.
            hold.write(Arrays.copyOfRange(bytes, offset, offset + length), 0, length);
          } else {
            hold.write(bytes, offset, length);
          }
          if (capture.tap() != null) {
            capture.tap().write(bytes, offset, length);
          }
        });
  }

  void write(char[] text, int offset, int length) throws IOException {
    if (length == 0) {
      return;
    }
    locked(
        () -> {
          if (hold.holds()) {
            encoder(hold::write).write(text, offset, length);
            return;
          }
          OutputStream tap = capture.tap();
          if (tap != null) {
            encoder(tap::write).write(text, offset, length);
          } else if (encoder != null) {
            output.writer().write(encoder.unfinished());
            encoder = null;
          }
          hold.notePassedBytes();
          output.writer().write(text, offset, length);
        });
  }

  private TextEncoder encoder(TextEncoder.Sink sink) {
    if (encoder == null) {
      encoder = new TextEncoder(output.writerCharset(), quirks, sink);
    }
    return encoder;
  }

  void flush(IoAction containersCall) throws IOException {
    if (passesDirectly || isIgnoredInInclude()) {
      containersCall.run();
      return;
    }
    locked(
        () -> {
          if (hold.holds()) {
            hold.flush();
          } else if (output.hasBacklog()) {
            output.flushAfterBacklog();
          } else {
            containersCall.run();
          }
        });
  }

  void close(IoAction containersCall) throws IOException {
    if (isIgnoredInInclude() || hold.isHolding() && hold.isSuspended()) {
      return;
    }
    if (hold.isHolding()
        && head.original == head.containersOwn
        && quirks.isClosingInsteadOfSuspending()) {
      // Without a wrapper, an exception after the forward would still lead to the error page.
      quirks.setSuspended(head.containersOwn, true);
      return;
    }
    finish();
    try {
      readiness.whenSent(() -> unchecked(containersCall));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private boolean isIgnoredInInclude() {
    return !isPassing() && quirks.ignoresFlushAndCloseInInclude() && head.isIncludeDispatch();
  }

  void discard() {
    lockedQuietly(
        () -> {
          encoder = null;
          containerRemembersOutput &= quirks.remembersOutput(head.containersOwn);
          hold.discard();
        });
  }

  /** Prepares for {@code sendError} or {@code sendRedirect}, unless the container will refuse. */
  void handOver(boolean clearsBuffer) throws IOException {
    if (!head.isIncluding() && !head.original.isCommitted()) {
      refuseIfCommitted();
      locked(() -> hold.handOver(clearsBuffer));
    }
  }

  void finish() throws IOException {
    if (hold.isHolding() && !actsCommitted() && wasResetByForward()) {
      discard();
    }
    locked(hold::finish);
  }

  void letGo(String cause) throws IOException {
    locked(() -> hold.letGo(cause));
  }

  void fail(String cause) throws IOException {
    // A body that passes may be stuck in a write, under the lock, to a client that does not read.
    if (!isPassing()) {
      locked(() -> hold.fail(cause));
    }
    hold.forbidRestart();
  }

  void park() throws IOException {
    locked(hold::park);
  }

  /** Goes on from where {@code earlier} stopped, and returns what must be written again, if any. */
  Parked continueFrom(Body earlier, boolean isErrorDispatch) throws IOException {
    Parked parked = isErrorDispatch ? null : earlier.hold.unpark();
    boolean isFromStart = parked != null || isErrorDispatch || !earlier.hold.hasPassedBytes();
    locked(
        () -> {
          encoder = null;
          // The end of a dispatch cannot wait for a non-blocking stream.
          if (isFromStart && !earlier.isNonBlocking()) {
            hold.resume();
          } else {
            hold.letGo("the body was begun before an asynchronous dispatch");
          }
        });
    return parked;
  }

  void end() {
    hold.end();
  }

  /** The time until {@link #checkTime} is due, or -1. */
  long nanosLeft() {
    return hold.isHolding() ? capture.nanosLeft() : -1;
  }

  void checkTime() throws IOException {
    locked(
        () -> {
          if (hold.isHolding()) {
            hold.commit();
          }
        });
  }

  void locked(IoAction action) throws IOException {
    lock.lock();
    try {
      action.run();
    } finally {
      passesDirectly =
          hold.passesUnobserved()
              && !output.hasBacklog()
              && encoder == null
              && capture.tap() == null;
      lock.unlock();
    }
  }

  void lockedQuietly(Runnable action) {
    unchecked(() -> locked(action::run));
  }

  private static void unchecked(IoAction action) {
    try {
      action.run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
