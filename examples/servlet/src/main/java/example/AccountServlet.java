package example;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** A broken page behind a login. */
public final class AccountServlet extends HttpServlet {
  private static final long serialVersionUID = 1;
  private static final String LOGGED_IN = "loggedIn";

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    String view = request.getSession().getAttribute(LOGGED_IN) == null ? "login" : "account";
    request.getRequestDispatcher("/WEB-INF/views/" + view + ".jsp").forward(request, response);
  }

  @Override
  protected void doPost(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    if ("demo".equals(request.getParameter("password"))) {
      request.getSession().setAttribute(LOGGED_IN, true);
      request.changeSessionId();
    }
    response.sendRedirect("account");
  }
}
