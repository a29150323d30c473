package dev.htmlvalidator.tests.manual;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.htmlvalidator.tests.support.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Tries the snippets of the README, the manual and the Javadoc. Those of one page run in order, in
 * one folder. Rust snippets are doctests.
 */
class ManualIT {
  static final Path PROJECT = Path.of("../..").toAbsolutePath().normalize();
  static final String VALID_PAGE = "<!DOCTYPE html><html lang=en><title>Cart</title>";
  private static final Set<String> TRIED = Set.of("java", "toml", "xml", "sh", "bash");

  @TestFactory
  List<DynamicTest> snippetsWork() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Path page : pages()) {
      String name = page.getFileName().toString();
      String text = Files.readString(page);
      Path folder = Folders.empty(Path.of("target/manual", name)).toAbsolutePath();
      for (Snippet it : name.endsWith(".md") ? Snippet.ofMarkdown(text) : Snippet.ofJavadoc(text)) {
        if (TRIED.contains(it.language()) || it.words().size() > 1) {
          String place = PROJECT.relativize(page) + ":" + it.line();
          tests.add(dynamicTest(place, () -> attempt(place, it, folder)));
        }
      }
    }
    return tests;
  }

  private static List<Path> pages() throws IOException {
    try (Stream<Path> sources = Files.walk(PROJECT.resolve("java/filter/src/main"))) {
      Stream<Path> manual = Folders.list(PROJECT.resolve("docs")).stream();
      return Stream.of(Stream.of(PROJECT.resolve("README.md")), manual, sources)
          .flatMap(paths -> paths)
          .filter(path -> path.toString().matches(".*(?<!package-info)\\.(md|java)"))
          .toList();
    }
  }

  private static void attempt(String place, Snippet snippet, Path folder) throws Exception {
    try {
      attempt(snippet, folder);
    } catch (AssertionError | IOException failure) {
      throw new AssertionError(place + ": " + failure.getMessage(), failure);
    }
  }

  private static void attempt(Snippet snippet, Path folder) throws Exception {
    if (snippet.attribute("from").isPresent()) {
      String source = Files.readString(PROJECT.resolve(snippet.attribute("from").get()));
      for (String part : snippet.text().split("\n\n")) {
        assertTrue(unindented(source).contains(unindented(part)), "The file lacks\n" + part);
      }
      return;
    }
    if (snippet.attribute("file").isPresent()) {
      Path file = folder.resolve(snippet.attribute("file").get());
      Files.createDirectories(file.getParent());
      Files.writeString(file, snippet.text());
    }
    switch (snippet.language()) {
      case "java" -> JavaSnippets.compileAndRun(snippet, folder);
      case "toml", "xml" -> Configurations.load(snippet, folder);
      case "sh", "bash" -> ShellSnippets.run(snippet, folder);
      default -> {}
    }
  }

  private static String unindented(String text) {
    return text.lines().map(String::strip).collect(joining("\n"));
  }
}
