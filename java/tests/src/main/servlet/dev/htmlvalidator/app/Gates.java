package dev.htmlvalidator.app;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** Lets a test stop a response halfway, without depending on how fast the machine is. */
final class Gates {
  private static final Map<String, CompletableFuture<Void>> GATES = new ConcurrentHashMap<>();

  private Gates() {}

  static void await(String name) {
    gate(name).join();
  }

  static void open(String name) {
    gate(name).complete(null);
  }

  static void sleep(int millis) {
    try {
      TimeUnit.MILLISECONDS.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static CompletableFuture<Void> gate(String name) {
    return GATES.computeIfAbsent(name, key -> new CompletableFuture<>());
  }
}
