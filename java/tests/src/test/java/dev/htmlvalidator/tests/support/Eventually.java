package dev.htmlvalidator.tests.support;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Waits for what a server does after it has answered. */
public final class Eventually {
  /** Only a failing test waits this long. */
  public static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("patience", 90));

  private Eventually() {}

  public static boolean holds(BooleanSupplier condition) {
    Instant end = Instant.now().plus(PATIENCE);
    while (!condition.getAsBoolean()) {
      if (Instant.now().isAfter(end)) {
        return false;
      }
      LockSupport.parkNanos(20_000_000);
    }
    return true;
  }
}
