package dev.htmlvalidator.internal;

import java.io.IOException;
import java.io.OutputStream;

/**
 * What a filter does with one response. A step returns null while the body is held. This base holds
 * nothing. Only {@link #free} and {@link #end} may run while another thread is in a step.
 */
public class Capture {
  /** Whether the body may be held at all. */
  public boolean mayHold() {
    return false;
  }

  /** Decides whether to hold. It comes before the first write, and again after {@link #free}. */
  public Release head(Head head) {
    return Release.NOTHING;
  }

  /** A release includes these bytes. */
  public Release write(byte[] bytes, int offset, int length) throws IOException {
    return Release.NOTHING;
  }

  /** Without us, the client would have this head and the bytes so far. */
  public Release commit(Head head) throws IOException {
    return Release.NOTHING;
  }

  /** Never returns null. */
  public Release finish(Head head) throws IOException {
    return Release.NOTHING;
  }

  /** Lets the bytes go unchanged, and says why in the head and the log. */
  public Release abandon(String cause) throws IOException {
    return Release.NOTHING;
  }

  /** Lets the bytes go as if they had never been held. */
  public Release giveBack() throws IOException {
    return Release.NOTHING;
  }

  /** The time until {@code maxBufferTime} runs out, or -1 while no clock is running. */
  public long nanosLeft() {
    return -1;
  }

  /** Logs that the client went away. */
  public void hangUp() {}

  /** Where a copy of the bytes that are not held goes, or null. */
  public OutputStream tap() {
    return null;
  }

  /** The application discards what it wrote. */
  public void reset() {
    free();
  }

  /** Drops what is held. */
  public void free() {}

  /** The request is over. This may be called twice. */
  public void end(Head head, boolean hasFailed) {
    free();
  }
}
