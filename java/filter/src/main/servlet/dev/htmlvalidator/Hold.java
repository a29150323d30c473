package dev.htmlvalidator;

import dev.htmlvalidator.internal.Capture;
import dev.htmlvalidator.internal.Editor;
import dev.htmlvalidator.internal.Log;
import dev.htmlvalidator.internal.Release;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.logging.Level;

/** Asks the capture whether to hold the body, and carries out its release. {@link Body} locks. */
final class Hold {
  private enum State {
    UNDECIDED,
    HOLDING,
    PASSING
  }

  private final Capture capture;
  private final ResponseHead head;
  private final Output output;
  private final HttpServletResponse response;
  private final Runnable onCommit;

  private volatile State state;

  /** Without us, the container would have committed the response. */
  private volatile boolean isCommitted;

  private boolean isFlushed;
  private long written;

  /** Whether a reset leads to a new decision. It does not once the end is out of our sight. */
  private volatile boolean mayRestart;

  private boolean hasPassedBytes;
  private Parked parked;

  Hold(Capture capture, ResponseHead head, Output output, Runnable onCommit) {
    this.capture = capture;
    this.head = head;
    this.output = output;
    this.response = head.original;
    this.onCommit = onCommit;
    resume();
  }

  boolean isHolding() {
    return state == State.HOLDING;
  }

  boolean isPassing() {
    return state == State.PASSING;
  }

  boolean actsCommitted() {
    return isCommitted && (isHolding() || output.hasBacklog());
  }

  /** Whether further writes have nothing to tell us. */
  boolean passesUnobserved() {
    return isPassing() && hasPassedBytes && parked == null;
  }

  void forbidRestart() {
    mayRestart = false;
  }

  boolean hasPassedBytes() {
    return hasPassedBytes;
  }

  /** Whether a forward has ended, so that the container would ignore more output. */
  boolean isSuspended() {
    return response.isCommitted() && head.quirks.isSuspended(head.containersOwn);
  }

  /** Decides, if that has not happened yet. */
  boolean holds() throws IOException {
    if (state == State.UNDECIDED) {
      decide();
    } else if (isHolding() && response.isCommitted() && !isSuspended()) {
      release(capture.abandon("the response was committed past the filter"));
    }
    return isHolding();
  }

  private void decide() throws IOException {
    Release release = response.isCommitted() ? Release.NOTHING : capture.head(head);
    if (release != null) {
      pass(release, capture::free);
      return;
    }
    state = State.HOLDING;
    if (head.isBodyBegun()) {
      release(capture.abandon("part of the body was written before the filter"));
    }
  }

  void write(byte[] bytes, int offset, int length) throws IOException {
    if (!holds()) {
      notePassedBytes();
      output.write(bytes, offset, length);
      return;
    }
    if (isSuspended()) {
      return;
    }
    written += length;
    release(capture.write(bytes, offset, length));
    if (isHolding() && head.length() >= 0 && written >= head.length()) {
      finish();
    } else if (isHolding() && !isCommitted && written > bufferSize()) {
      commit();
    }
  }

  void notePassedBytes() {
    hasPassedBytes = true;
    parked = null;
  }

  private long bufferSize() {
    return (long) response.getBufferSize()
        + (output.writer() == null ? 0 : head.quirks.writerSlack());
  }

  void flush() throws IOException {
    if (!isSuspended()) {
      isFlushed = true;
      commit();
    }
  }

  void commit() throws IOException {
    boolean isFirst = !isCommitted;
    isCommitted = true;
    release(capture.commit(head));
    if (isFirst && isHolding()) {
      onCommit.run();
    }
  }

  void finish() throws IOException {
    try {
      stop(() -> unsuspended(() -> release(capture.finish(head))));
    } catch (Editor.CallbackFailed e) {
      Log.write(
          Level.SEVERE,
          "BufferingFilter.onComplete failed, so the client gets a 500.",
          e.getCause());
      head.quirks.setSuspended(head.containersOwn, false);
      head.reset();
      pass(Release.NOTHING, response::reset);
      capture.free();
      response.sendError(HttpServletResponse.SC_INTERNAL_SERVER_ERROR);
    }
  }

  void letGo(String cause) throws IOException {
    stop(() -> release(capture.abandon(cause)));
  }

  /** Leaves the container what it would have had: a begun response, or one that it can replace. */
  void fail(String cause) throws IOException {
    isFlushed |= isCommitted;
    stop(isCommitted ? () -> release(capture.abandon(cause)) : this::putBack);
  }

  /** Leaves the bytes in the container's buffer, and keeps a copy in case the filter runs again. */
  void park() throws IOException {
    // Taking the bytes back needs resetBuffer, which other filters' wrappers often get wrong.
    if (isCommitted || response != head.containersOwn || output.isNonBlocking()) {
      letGo("the body was begun before an asynchronous dispatch");
    } else {
      stop(() -> parked = new Parked(putBack(), output.writerCharset()));
    }
  }

  /** Null unless the container's buffer holds just what was parked. */
  Parked unpark() {
    Parked bytes = response.isCommitted() ? null : parked;
    parked = null;
    if (bytes != null) {
      response.resetBuffer();
    }
    return bytes;
  }

  /** The container makes the rest of the response: an error page or a redirect. */
  void handOver(boolean clearsBuffer) throws IOException {
    if (clearsBuffer) {
      discard();
    }
    stop(this::putBack);
  }

  void discard() {
    capture.reset();
    output.forgetText();
    parked = null;
    if (mayRestart) {
      resume();
    }
  }

  void resume() {
    mayRestart = capture.mayHold();
    state = mayRestart ? State.UNDECIDED : State.PASSING;
    isCommitted = isFlushed = hasPassedBytes = false;
    written = 0;
  }

  /** The request is over, so the response must not be touched. Any thread may call this. */
  void end() {
    if (isHolding()) {
      capture.hangUp();
    }
    state = State.PASSING;
  }

  private void stop(IoAction whenHolding) throws IOException {
    mayRestart = false;
    if (state == State.UNDECIDED) {
      pass(Release.NOTHING, capture::free);
    } else if (isHolding() && holds()) {
      whenHolding.run();
    }
  }

  private byte[] putBack() throws IOException {
    ByteArrayOutputStream held = new ByteArrayOutputStream();
    Release release = capture.giveBack();
    for (ByteBuffer piece = release.next(); piece != null; piece = release.next()) {
      held.write(piece.array(), piece.position(), piece.remaining());
    }
    capture.free();
    byte[] bytes = held.toByteArray();
    hasPassedBytes = true;
    pass(release, () -> output.putBack(bytes));
    return bytes;
  }

  private void release(Release release) throws IOException {
    if (release == null) {
      return;
    }
    if (release.status != 0) {
      // The report that replaces a page is not in the page's encoding.
      output.decodeAs(StandardCharsets.UTF_8);
    }
    if (release.set.containsKey(ResponseHead.CONTENT_LENGTH)) {
      output.skipWriterIfPossible(head.quirks, head::isBodyBegun);
    }
    hasPassedBytes = true;
    pass(release, () -> output.send(release::next, isFlushed));
  }

  private void pass(Release release, IoAction sendHeld) throws IOException {
    try {
      unsuspended(
          () -> {
            head.apply(release);
            sendHeld.run();
          });
    } finally {
      state = State.PASSING;
    }
  }

  private void unsuspended(IoAction action) throws IOException {
    if (!isSuspended()) {
      action.run();
      return;
    }
    head.quirks.setSuspended(head.containersOwn, false);
    try {
      action.run();
    } finally {
      head.quirks.setSuspended(head.containersOwn, true);
    }
  }
}
