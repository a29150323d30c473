package dev.htmlvalidator.tests.manual;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A fenced block. The words after its language are attributes such as {@code file=NAME}. */
record Snippet(int line, List<String> words, String text) {
  private static final Pattern FENCED = Pattern.compile("(?ms)^ *(`{3,})([^\n]*)\n(.*?)^ *\\1$");
  private static final Pattern IN_JAVADOC = Pattern.compile("(?s)<pre>\\{@code\n(.*?)}</pre>");

  static List<Snippet> ofMarkdown(String page) {
    List<Snippet> snippets = new ArrayList<>();
    for (Matcher block = FENCED.matcher(page); block.find(); ) {
      List<String> words = List.of(block.group(2).trim().split(" +"));
      snippets.add(new Snippet(lineOf(page, block), words, block.group(3)));
    }
    return snippets;
  }

  static List<Snippet> ofJavadoc(String source) {
    List<Snippet> snippets = new ArrayList<>();
    for (Matcher block = IN_JAVADOC.matcher(source); block.find(); ) {
      String code = block.group(1).replaceAll("(?m)^ *\\*", "");
      snippets.add(new Snippet(lineOf(source, block), List.of("java"), code));
    }
    return snippets;
  }

  String language() {
    return words.get(0);
  }

  Optional<String> attribute(String name) {
    return words.stream()
        .filter(word -> word.startsWith(name + "="))
        .map(word -> word.substring(name.length() + 1))
        .findFirst();
  }

  private static int lineOf(String text, Matcher block) {
    return (int) text.substring(0, block.start() + 1).lines().count();
  }
}
