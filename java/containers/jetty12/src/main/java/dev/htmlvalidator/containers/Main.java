package dev.htmlvalidator.containers;

import org.eclipse.jetty.ee10.webapp.WebAppContext;

/** Embedded Jetty 12. */
public final class Main extends Jetty {
  public static void main(String[] args) throws Exception {
    Launcher.run(new Main(), args);
  }

  @Override
  WebAppContext application(String folder, String contextPath) {
    WebAppContext context = new WebAppContext(folder, contextPath);
    context.setThrowUnavailableOnStartupException(true);
    return context;
  }
}
