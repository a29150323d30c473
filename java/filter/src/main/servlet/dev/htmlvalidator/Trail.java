package dev.htmlvalidator;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;

/**
 * Where a request has been since it entered the filter. It is the base of {@link Exchange}, so that
 * a response which is no page pays for no further object.
 */
abstract class Trail {
  // As the request entered. Some containers change or clear them in the request itself.
  DispatcherType type;
  String servletPath;
  String pathInfo;

  private volatile String forwardedTo;

  final void enter(HttpServletRequest request) {
    type = request.getDispatcherType();
    servletPath = request.getServletPath();
    pathInfo = request.getPathInfo();
    forwardedTo = null;
  }

  /** For a forward that passes the filter again. */
  final void reenter(HttpServletRequest request) {
    if (request.getDispatcherType() == DispatcherType.FORWARD) {
      forwardedTo = pathOf(request);
    }
  }

  /** For a forward that may not pass the filter, in a container that does not show it otherwise. */
  final RequestDispatcher watch(
      RequestDispatcher dispatcher, HttpServletRequest from, String path) {
    String base = path.startsWith("/") ? "" : pathOf(from);
    String target = base.substring(0, base.lastIndexOf('/') + 1) + path;
    return new RequestDispatcher() {
      @Override
      public void forward(ServletRequest request, ServletResponse response)
          throws ServletException, IOException {
        forwardedTo = target;
        dispatcher.forward(request, response);
      }

      @Override
      public void include(ServletRequest request, ServletResponse response)
          throws ServletException, IOException {
        dispatcher.include(request, response);
      }
    };
  }

  /** The path inside the application that is making the response. */
  final String lastTarget(HttpServletRequest request) {
    String entered = Routes.path(servletPath, pathInfo);
    DispatcherType now = request.getDispatcherType();
    // Most containers show a forward through the wrappers that were there before it.
    if (now == DispatcherType.FORWARD || now == DispatcherType.INCLUDE) {
      String shown = pathOf(request);
      if (!shown.equals(entered)) {
        return shown;
      }
    }
    return forwardedTo == null ? entered : forwardedTo;
  }

  private static String pathOf(HttpServletRequest request) {
    return Routes.path(request.getServletPath(), request.getPathInfo());
  }
}
