package dev.htmlvalidator.tests;

import static dev.htmlvalidator.tests.support.Ask.step;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import dev.htmlvalidator.tests.support.Ask;
import dev.htmlvalidator.tests.support.Folders;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One case of tests/cases, whose README describes the keys. */
record SharedCase(JsonNode table) {
  static List<SharedCase> all() throws IOException {
    List<SharedCase> cases = new ArrayList<>();
    for (Path file : Folders.list(Folders.CASES)) {
      if (file.toString().endsWith(".toml")) {
        new TomlMapper()
            .readTree(file.toFile())
            .get("case")
            .forEach(it -> cases.add(new SharedCase(it)));
      }
    }
    return cases;
  }

  static List<String> texts(JsonNode array) {
    return array.valueStream().map(JsonNode::asText).toList();
  }

  String name() {
    return table.get("name").asText();
  }

  Map<String, String> options(Path logFile) {
    Map<String, String> options = new HashMap<>(Map.of("logFile", logFile.toString()));
    table.path("options").forEachEntry((name, value) -> options.put(name, value.asText()));
    return options;
  }

  Ask ask() {
    Ask ask = Ask.script(String.join(" ", steps())).at("script/" + name());
    for (String header : texts(table.path("request_headers"))) {
      ask = ask.header(header);
    }
    return ask.method(table.path("method").asText("GET"));
  }

  private List<String> steps() {
    List<String> steps = new ArrayList<>(List.of("status=" + table.path("status").asInt(200)));
    String type = table.path("content_type").asText("text/html;charset=utf-8");
    if (!type.isEmpty()) {
      steps.add(step("type", type));
    }
    texts(table.path("headers"))
        .forEach(it -> steps.add(step("add-header", it.replaceFirst(": ", ":"))));
    if (table.path("declares_length").asBoolean()) {
      steps.add("length=" + table.path("body").valueStream().mapToInt(SharedCase::length).sum());
    }
    table.path("body").forEach(part -> steps.add(bodyStep(part)));
    return steps;
  }

  private static String bodyStep(JsonNode part) {
    if (part.has("text")) {
      return step("repeat", part.path("repeat").asInt(1) + ":" + part.get("text").asText());
    } else if (part.has("file")) {
      return step("file", part.get("file").asText());
    } else if (part.has("sleep_ms")) {
      return "sleep=" + part.get("sleep_ms").asInt();
    }
    return part.has("flush") ? "flush" : "throw";
  }

  private static int length(JsonNode part) {
    if (part.has("file")) {
      return Folders.read(Folders.CASES.resolve("bodies").resolve(part.get("file").asText()))
          .length;
    }
    return part.path("text").asText().getBytes(StandardCharsets.UTF_8).length
        * part.path("repeat").asInt(1);
  }

  @Override
  public String toString() {
    return name();
  }
}
