package dev.htmlvalidator.tests.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.List;
import java.util.stream.Stream;

/** A request that can go to any site. Headers are {@code "Name: value"} lines. */
public record Ask(String method, String path, List<String> headers, boolean isHttp2) {
  public static Ask get(String path) {
    return new Ask("GET", path, List.of(), false);
  }

  /** Has the application play these steps. Its class Script describes them. */
  public static Ask script(String steps) {
    return get("script").header("X-Script: " + steps);
  }

  /** A step whose argument may hold any text. */
  public static String step(String name, String argument) {
    return name + "=" + URLEncoder.encode(argument, UTF_8);
  }

  public Ask at(String other) {
    return new Ask(method, other, headers, isHttp2);
  }

  public Ask method(String other) {
    return new Ask(other, path, headers, isHttp2);
  }

  public Ask header(String line) {
    return new Ask(
        method, path, Stream.concat(headers.stream(), Stream.of(line)).toList(), isHttp2);
  }

  public Ask overHttp2() {
    return new Ask(method, path, headers, true);
  }
}
