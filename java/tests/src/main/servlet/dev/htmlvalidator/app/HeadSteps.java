package dev.htmlvalidator.app;

import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Map;

/** The steps of a script that set or read the head. */
final class HeadSteps {
  private HeadSteps() {}

  /** Returns whether the step was one of these. */
  static boolean take(Script.Step step, HttpServletResponse response, StringBuffer notes)
      throws IOException {
    String argument = step.argument();
    switch (step.name()) {
      case "html" ->
          response.setContentType("text/html;charset=" + (argument.isEmpty() ? "utf-8" : argument));
      case "json" -> response.setContentType("application/json");
      case "type" -> response.setContentType(argument);
      case "locale" -> response.setLocale(Locale.forLanguageTag(argument));
      case "status" -> response.setStatus(step.number());
      case "etag" -> response.setHeader("ETag", "\"v1\"");
      case "cookie" -> response.addCookie(new Cookie(argument, "1"));
      case "set-header" -> response.setHeader(step.part(0), step.part(1));
      case "add-header" -> response.addHeader(step.part(0), step.part(1));
      case "set-int-header" -> response.setIntHeader(step.part(0), Integer.parseInt(step.part(1)));
      case "add-int-header" -> response.addIntHeader(step.part(0), Integer.parseInt(step.part(1)));
      case "length" -> response.setContentLength(step.number());
      case "long-length" -> response.setContentLengthLong(step.number());
      case "trailer" -> response.setTrailerFields(() -> Map.of("X-Trailer", "1"));
      case "reset" -> response.reset();
      case "reset-buffer" -> response.resetBuffer();
      case "send-error" -> response.sendError(step.number());
      case "redirect" -> response.sendRedirect("/next");
      case "note-response-class" -> notes.append(response.getClass().getName());
      case "note-committed" -> notes.append(" committed=").append(response.isCommitted());
      case "note-header" ->
          notes
              .append(" ")
              .append(response.containsHeader(argument))
              .append(response.getHeader(argument))
              .append(response.getHeaders(argument))
              .append(response.getHeaderNames().contains(argument));
      case "redirect-303" ->
          servlet61(
              response, "sendRedirect", new Class<?>[] {String.class, int.class}, "/next", 303);
      case "redirect-with-body" ->
          servlet61(
              response,
              "sendRedirect",
              new Class<?>[] {String.class, boolean.class},
              "/next",
              false);
      case "charset-object" ->
          servlet61(
              response,
              "setCharacterEncoding",
              new Class<?>[] {Charset.class},
              Charset.forName(argument));
      default -> {
        return false;
      }
    }
    return true;
  }

  /** This source is compiled for javax.servlet too, which lacks these methods. */
  private static void servlet61(
      Object response, String name, Class<?>[] types, Object... arguments) {
    try {
      HttpServletResponse.class.getMethod(name, types).invoke(response, arguments);
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(e);
    }
  }
}
