package dev.htmlvalidator.app;

import java.lang.ref.WeakReference;
import java.util.UUID;
import java.util.stream.Collectors;

/** What the container's JVM holds, for the tests of leaks. */
final class Jvm {
  private Jvm() {}

  static String describe(String aspect) {
    return switch (aspect) {
      case "watch-loader" -> watchLoader();
      case "watched-loaders" -> String.valueOf(watchedLoaders());
      case "threads" ->
          Thread.getAllStackTraces().keySet().stream()
              .map(Thread::getName)
              .collect(Collectors.joining("\n"));
      case "version" -> String.valueOf(Runtime.version().feature());
      default -> throw new IllegalArgumentException("Unknown aspect: " + aspect);
    };
  }

  /** The system properties are the one place that all applications share. */
  private static String watchLoader() {
    System.getProperties().put(UUID.randomUUID(), new WeakReference<>(Jvm.class.getClassLoader()));
    return "";
  }

  private static long watchedLoaders() {
    System.gc();
    return System.getProperties().values().stream()
        .filter(value -> value instanceof WeakReference<?> loader && loader.get() != null)
        .count();
  }
}
