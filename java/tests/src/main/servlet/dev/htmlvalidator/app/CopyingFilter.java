package dev.htmlvalidator.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.htmlvalidator.CopiedBody;
import dev.htmlvalidator.CopyBodyFilter;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URLEncoder;

/** Logs each copy under the request's X-Label, and throws where there is none. */
public final class CopyingFilter extends CopyBodyFilter {
  public CopyingFilter() {
    super(8);
  }

  @Override
  protected void onCopy(HttpServletRequest request, CopiedBody body) {
    System.err.printf(
        "%s: %d %s of %d, truncated=%b, complete=%b%n",
        request.getHeader("X-Label").strip(),
        body.status(),
        URLEncoder.encode(new String(body.bytes(), UTF_8), UTF_8),
        body.length(),
        body.isTruncated(),
        body.isComplete());
  }
}
