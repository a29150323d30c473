package dev.htmlvalidator.containers;

import org.eclipse.jetty.annotations.AnnotationConfiguration;
import org.eclipse.jetty.webapp.Configuration;
import org.eclipse.jetty.webapp.JettyWebXmlConfiguration;
import org.eclipse.jetty.webapp.WebAppContext;

/** Embedded Jetty 9.4. */
public final class Main extends Jetty {
  public static void main(String[] args) throws Exception {
    Main jetty = new Main();
    // JSP and WebSocket start from initializers, which this configuration finds.
    Configuration.ClassList.setServerDefault(jetty.server)
        .addBefore(
            JettyWebXmlConfiguration.class.getName(), AnnotationConfiguration.class.getName());
    Launcher.run(jetty, args);
  }

  @Override
  WebAppContext application(String folder, String contextPath) {
    WebAppContext context = new WebAppContext(folder, contextPath);
    context.setThrowUnavailableOnStartupException(true);
    return context;
  }
}
