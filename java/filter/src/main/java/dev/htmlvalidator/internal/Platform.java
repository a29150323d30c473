package dev.htmlvalidator.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.stream.Stream;

/** Names the kind of system that a native library is for, such as {@code Linux-x86_64}. */
public final class Platform {
  private Platform() {}

  /** Tells the build where in the jar this system's library goes. */
  public static void main(String[] arguments) {
    System.out.println(name());
  }

  static String name() {
    String system = System.getProperty("os.name").split("[ /]")[0];
    String processor = System.getProperty("os.arch");
    // The JVMs for one system do not all use the same words.
    processor = processor.replace("amd64", "x86_64").replace("arm64", "aarch64");
    processor = processor.replaceAll("^i[3-6]86$", "x86");
    return system + "-" + processor + (system.equals("Linux") && runsOnMusl() ? "-musl" : "");
  }

  /** A system may have both C libraries, so what counts is the one in this process. */
  private static boolean runsOnMusl() {
    try (Stream<String> mappings = Files.lines(Paths.get("/proc/self/maps"), ISO_8859_1)) {
      return mappings.anyMatch(line -> line.contains("/ld-musl-") || line.contains("-linux-musl/"));
    } catch (IOException | UncheckedIOException | SecurityException cannotTell) {
      return false;
    }
  }
}
