package dev.htmlvalidator.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * What a test wants the application to do: steps such as {@code html status=404 broken flush}, with
 * percent-encoded arguments. The target of a dispatch goes on where its caller stopped.
 */
final class Script {
  record Step(String name, String argument) {
    int number() {
      return Integer.parseInt(argument);
    }

    /** The argument of {@code header=Name:value} has two parts. */
    String part(int index) {
      return argument.split(":", 2)[index];
    }
  }

  private final Queue<String> words;

  /** What the application observed. The step {@code notes} writes it into the body. */
  final StringBuffer notes = new StringBuffer();

  Script(String text) {
    words = new ConcurrentLinkedQueue<>(List.of(text.trim().split(" +")));
  }

  /** Null at the end, and at the step {@code return}. */
  Step next() {
    String word = words.poll();
    if (word == null || word.equals("return")) {
      return null;
    }
    String[] parts = word.split("=", 2);
    return new Step(parts[0], parts.length > 1 ? URLDecoder.decode(parts[1], UTF_8) : "");
  }
}
