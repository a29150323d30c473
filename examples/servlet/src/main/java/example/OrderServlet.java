package example;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;

/** A broken answer to a POST form. */
public final class OrderServlet extends HttpServlet {
  private static final long serialVersionUID = 1;

  @Override
  protected void doPost(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    request.setCharacterEncoding("UTF-8");
    String item = Objects.requireNonNullElse(request.getParameter("item"), "nothing");
    request.setAttribute("itemAsHtml", item.replace("&", "&amp;").replace("<", "&lt;"));
    request.getRequestDispatcher("/WEB-INF/views/order.jsp").forward(request, response);
  }
}
