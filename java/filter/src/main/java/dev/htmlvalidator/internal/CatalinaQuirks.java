package dev.htmlvalidator.internal;

import java.lang.reflect.Field;
import java.lang.reflect.Method;

/** Tomcat, and the containers that descend from it, such as GlassFish. */
abstract class CatalinaQuirks extends Quirks {
  private CatalinaQuirks() {}

  static Quirks of(Class<?> type) throws ReflectiveOperationException {
    try {
      return new Tomcat(type);
    } catch (NoSuchMethodException notTomcat) {
      return new GlassFish();
    }
  }

  @Override
  public boolean canRemoveHeaders() {
    return false;
  }

  /** It ignores {@code setContentLength} once the writer has been taken. */
  private static final class GlassFish extends CatalinaQuirks {
    @Override
    public boolean takesLengthOnlyAsHeader() {
      return true;
    }
  }

  /**
   * At the end of a forward, Tomcat 11 unwraps to its own response and suspends that, so a held
   * page would be dropped. No public method undoes it.
   */
  private static final class Tomcat extends CatalinaQuirks {
    private static final int CHAR_BUFFER_SIZE = 8192;

    private final Method contentWritten;
    private final Field inner;
    private final Method isSuspended;
    private final Method setSuspended;

    Tomcat(Class<?> facade) throws ReflectiveOperationException {
      contentWritten = facade.getMethod("getContentWritten");
      inner = facade.getDeclaredField("response");
      inner.setAccessible(true);
      isSuspended = inner.getType().getMethod("isSuspended");
      setSuspended = inner.getType().getMethod("setSuspended", boolean.class);
    }

    @Override
    public int writerSlack() {
      return CHAR_BUFFER_SIZE;
    }

    @Override
    public boolean hasContent(Object response, Runnable probe) {
      return (Long) call(contentWritten, response) > 0;
    }

    @Override
    public boolean isSuspended(Object response) {
      return (Boolean) call(isSuspended, inner(response));
    }

    @Override
    public void setSuspended(Object response, boolean value) {
      call(setSuspended, inner(response), value);
    }

    @Override
    public boolean isClosingInsteadOfSuspending() {
      for (StackTraceElement frame : new Throwable().getStackTrace()) {
        if (!frame.getClassName().startsWith("dev.htmlvalidator.")) {
          return frame.getClassName().equals("org.apache.catalina.core.ApplicationDispatcher");
        }
      }
      return false;
    }

    private Object inner(Object facade) {
      try {
        return inner.get(facade);
      } catch (IllegalAccessException e) {
        throw new IllegalStateException("Cannot read " + inner, e);
      }
    }
  }
}
