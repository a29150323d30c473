package dev.htmlvalidator.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Paths;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The one option that matters when the core, which reads all options, cannot be loaded. */
public final class FallbackMode {
  private static final Pattern MODE_IN_TOML =
      Pattern.compile("(?m)^\\s*[\"']?mode[\"']?\\s*=\\s*[\"']+(\\w+)");

  private FallbackMode() {}

  /** The mode from the environment, the init-params or the config file, or an empty text. */
  public static String of(Map<String, String> params) {
    String mode = option("mode", params);
    return (mode.isEmpty() ? inFile(option("config", params)) : mode).toLowerCase(Locale.ROOT);
  }

  private static String option(String name, Map<String, String> params) {
    String variable = System.getenv("HTML_VALIDATOR_" + name.toUpperCase(Locale.ROOT));
    return (variable == null || variable.isEmpty() ? params.getOrDefault(name, "") : variable)
        .trim();
  }

  private static String inFile(String path) {
    try {
      Matcher mode = MODE_IN_TOML.matcher(new String(Files.readAllBytes(Paths.get(path)), UTF_8));
      return mode.find() ? mode.group(1) : "";
    } catch (IOException | InvalidPathException noSuchFile) {
      return "";
    }
  }
}
