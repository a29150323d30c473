package dev.htmlvalidator.tests.manual;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.htmlvalidator.tests.support.Program;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Compiles a class or its members, and also runs loose statements. */
final class JavaSnippets {
  private static final Pattern PREAMBLE = Pattern.compile("(?m)^(package|import) .*;\n");
  private static final Pattern TYPE =
      Pattern.compile("(?m)^(?:(?:public|final|abstract) )*(?:class|record|interface) (\\w+)");
  private static final Pattern MEMBER =
      Pattern.compile("(?m)^(@\\w|(public|protected|private|static|void) )");
  private static final String IMPORTS =
      """
      import static org.junit.jupiter.api.Assertions.*; import org.junit.jupiter.api.*;
      import dev.htmlvalidator.*; import jakarta.servlet.*; import jakarta.servlet.http.*;
      import java.io.*; import java.nio.file.*; import java.util.*; import java.util.logging.*;
      """;

  private JavaSnippets() {}

  /** That of the tests, and the classes of the page's earlier snippets. */
  static List<Path> classPath(Path folder) {
    Stream<String> own = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator));
    return Stream.concat(Stream.of(folder), own.map(Path::of)).toList();
  }

  static void compileAndRun(Snippet snippet, Path folder) throws Exception {
    Stream<String> preamble = PREAMBLE.matcher(snippet.text()).results().map(MatchResult::group);
    String code = PREAMBLE.matcher(snippet.text()).replaceAll("");
    Matcher type = TYPE.matcher(code);
    boolean isType = type.find();
    boolean isStatements = !isType && !MEMBER.matcher(code).find();
    String name = isType ? type.group(1) : "Line" + snippet.line();
    if (isStatements) {
      code = "public static void main(String[] arguments) throws Exception {\n" + code + "}";
    }
    if (!isType) {
      code =
          "class %s { static String html = \"%s\";\n%s}".formatted(name, ManualIT.VALID_PAGE, code);
    }
    Path source = folder.resolve(name + ".java");
    Files.writeString(source, String.join("", preamble.toList()) + IMPORTS + code);

    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    String classPath = Program.joined(classPath(folder));
    String[] arguments = {"-encoding", "UTF-8", "-cp", classPath, "-d", "" + folder, "" + source};
    int status = ToolProvider.getSystemJavaCompiler().run(null, errors, errors, arguments);
    assertEquals(0, status, errors.toString());
    if (isStatements) {
      Program.java(folder, classPath(folder), name).assertSucceeded();
    }
  }
}
