import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.jsp.JspFactory;
import jakarta.servlet.jsp.PageContext;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.HashMap;
import java.util.Map;

/** Answers {@code json}, and {@code page/STYLE/KIND?NUMBER} in three styles of writing. */
public final class Shop extends HttpServlet {
  private static final String STAMP = "##########";
  private static final byte[] JSON = "{\"id\":7}".getBytes(UTF_8);

  /** The text before the request's number, and the text after it in two forms. */
  private record Page(String start, String[] lines, byte[] bytes) {}

  private final Map<String, Page> pages = new HashMap<>();

  @Override
  public void init() throws ServletException {
    for (String kind : new String[] {"valid", "invalid"}) {
      try (InputStream file = getServletContext().getResourceAsStream("/" + kind + ".html")) {
        String[] halves = new String(file.readAllBytes(), UTF_8).split(STAMP);
        pages.put(kind, new Page(halves[0], halves[1].split("(?<=\n)"), halves[1].getBytes(UTF_8)));
      } catch (IOException e) {
        throw new ServletException(e);
      }
    }
  }

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    if (request.getPathInfo() == null) {
      response.setContentType("application/json");
      response.getOutputStream().write(JSON);
      return;
    }
    String[] path = request.getPathInfo().split("/");
    Page page = pages.get(path[2]);
    String start = page.start() + request.getQueryString();
    response.setContentType("text/html;charset=UTF-8");
    switch (path[1]) {
      case "jsp" -> {
        // What a compiled JSP does: its own buffer goes to the writer in blocks of 8 KiB.
        JspFactory jsp = JspFactory.getDefaultFactory();
        PageContext context = jsp.getPageContext(this, request, response, null, false, 8192, true);
        write(start, page, context.getOut());
        jsp.releasePageContext(context);
      }
      case "template" -> write(start, page, response.getWriter());
      default -> {
        response.getOutputStream().write(start.getBytes(UTF_8));
        response.getOutputStream().write(page.bytes());
      }
    }
  }

  private static void write(String start, Page page, Writer writer) throws IOException {
    writer.write(start);
    for (String line : page.lines()) {
      writer.write(line);
    }
  }
}
