package example.buffering;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.htmlvalidator.CopiedBody;
import dev.htmlvalidator.CopyBodyFilter;
import jakarta.servlet.http.HttpServletRequest;
import java.util.logging.Logger;

/** Logs the start of a body while it streams to the client. */
public final class LogFilter extends CopyBodyFilter {
  private static final Logger LOG = Logger.getLogger(LogFilter.class.getName());

  public LogFilter() {
    super(40);
  }

  @Override
  protected void onCopy(HttpServletRequest request, CopiedBody body) {
    String start = new String(body.bytes(), UTF_8).replaceAll("\\p{Cntrl}", " ");
    LOG.info(
        request.getServletPath() + " sent " + body.length() + " bytes, starting with " + start);
  }
}
