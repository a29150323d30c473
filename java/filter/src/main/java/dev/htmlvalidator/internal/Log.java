package dev.htmlvalidator.internal;

import java.util.logging.Level;
import java.util.logging.Logger;

/** The host's log. */
public final class Log {
  private static final String NAME = "dev.htmlvalidator";
  private static final Logger LOGGER = Logger.getLogger(NAME);

  private Log() {}

  public static void write(Level level, String text) {
    write(level, text, null);
  }

  public static void write(Level level, String text, Throwable cause) {
    // Naming the source saves the logger a walk of the stack that would only find this class.
    LOGGER.logp(level, NAME, null, text, cause);
  }
}
