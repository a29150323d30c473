package example.buffering;

import dev.htmlvalidator.BufferedResponse;
import dev.htmlvalidator.BufferingFilter;
import jakarta.servlet.http.HttpServletRequest;

/** Inserts content after the servlet has run. */
public final class SnippetFilter extends BufferingFilter {
  @Override
  protected void onComplete(HttpServletRequest request, BufferedResponse response) {
    response.insertBeforeBodyEnd("<p>This was added after the servlet had run.</p>");
  }
}
