package dev.htmlvalidator.containers;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.jetty.ee10.webapp.WebAppContext;
import org.eclipse.jetty.http2.server.HTTP2CServerConnectionFactory;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.ContextHandlerCollection;
import org.eclipse.jetty.server.handler.gzip.GzipHandler;

/** Embedded Jetty 12. */
public final class Main implements Container {
  private final Server server = new Server();
  private final ContextHandlerCollection contexts = new ContextHandlerCollection();
  private final Map<String, WebAppContext> deployed = new HashMap<>();

  public static void main(String[] args) throws Exception {
    Launcher.run(new Main(), args);
  }

  // Jetty 12.0 lacks the successor of GzipHandler, and -Djetty.version may choose that version.
  @SuppressWarnings("removal")
  @Override
  public int start(int port, Path workFolder) throws Exception {
    HttpConfiguration http = new HttpConfiguration();
    ServerConnector connector =
        new ServerConnector(
            server, new HttpConnectionFactory(http), new HTTP2CServerConnectionFactory(http));
    connector.setHost(HOST);
    connector.setPort(port);
    server.addConnector(connector);
    server.setHandler(new GzipHandler(contexts));
    server.start();
    return connector.getLocalPort();
  }

  @Override
  public void deploy(String contextPath, Path folder) throws Exception {
    WebAppContext context =
        new WebAppContext(folder.toString(), contextPath.isEmpty() ? "/" : contextPath);
    context.setThrowUnavailableOnStartupException(true);
    context.setServer(server);
    context.start();
    contexts.addHandler(context);
    deployed.put(contextPath, context);
  }

  @Override
  public void undeploy(String contextPath) throws Exception {
    WebAppContext context = deployed.remove(contextPath);
    context.stop();
    contexts.removeHandler(context);
  }

  @Override
  public void stop() throws Exception {
    for (WebAppContext context : deployed.values()) {
      context.stop();
    }
    server.stop();
  }
}
