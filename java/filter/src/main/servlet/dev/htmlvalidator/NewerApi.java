package dev.htmlvalidator;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;

/** Methods that are newer than the API which the jar is compiled for. */
final class NewerApi {
  private static final Method GET_TRAILER_FIELDS =
      find(HttpServletResponse.class, "getTrailerFields");
  private static final Method GET_MAPPING = find(HttpServletRequest.class, "getHttpServletMapping");
  private static final Method GET_SERVLET_NAME =
      GET_MAPPING == null ? null : find(GET_MAPPING.getReturnType(), "getServletName");
  private static final Method SEND_REDIRECT =
      find(HttpServletResponse.class, "sendRedirect", String.class, int.class, boolean.class);

  private NewerApi() {}

  /** Null before Servlet 4. */
  static String servletName(HttpServletRequest request) {
    try {
      Object mapping = GET_MAPPING == null ? null : GET_MAPPING.invoke(request);
      return mapping == null ? null : (String) GET_SERVLET_NAME.invoke(mapping);
    } catch (ReflectiveOperationException notSupported) {
      return null;
    }
  }

  static boolean hasTrailers(HttpServletResponse response) {
    try {
      return GET_TRAILER_FIELDS != null && GET_TRAILER_FIELDS.invoke(response) != null;
    } catch (ReflectiveOperationException notSupported) {
      return false;
    }
  }

  static void sendRedirect(Object response, String location, int status, boolean clears)
      throws IOException {
    try {
      SEND_REDIRECT.invoke(response, location, status, clears);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof RuntimeException) {
        throw (RuntimeException) e.getCause();
      }
      throw e.getCause() instanceof IOException ? (IOException) e.getCause() : new IOException(e);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Method find(Class<?> type, String name, Class<?>... parameters) {
    try {
      return type.getMethod(name, parameters);
    } catch (NoSuchMethodException olderContainer) {
      return null;
    }
  }
}
