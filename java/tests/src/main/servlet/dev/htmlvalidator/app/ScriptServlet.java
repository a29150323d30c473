package dev.htmlvalidator.app;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;

/** Plays the {@link Script} in the header X-Script, or as the error page the one in X-On-Error. */
public final class ScriptServlet extends HttpServlet {
  private static final long serialVersionUID = 1;
  private static final String ATTRIBUTE = "script";

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    Script script = (Script) request.getAttribute(ATTRIBUTE);
    if (request.getDispatcherType() == DispatcherType.ERROR) {
      script =
          new Script(
              Objects.requireNonNullElse(request.getHeader("X-On-Error"), "html writer broken"));
    } else if (script == null) {
      script = new Script(request.getHeader("X-Script"));
    }
    request.setAttribute(ATTRIBUTE, script);
    new Player(script, getServletContext(), request, response).play();
  }
}
