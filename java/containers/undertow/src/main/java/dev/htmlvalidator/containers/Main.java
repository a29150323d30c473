package dev.htmlvalidator.containers;

import io.undertow.Undertow;
import io.undertow.UndertowOptions;
import io.undertow.jsp.HackInstanceManager;
import io.undertow.jsp.JspServletBuilder;
import io.undertow.server.handlers.PathHandler;
import io.undertow.server.handlers.encoding.ContentEncodingRepository;
import io.undertow.server.handlers.encoding.EncodingHandler;
import io.undertow.server.handlers.encoding.GzipEncodingProvider;
import io.undertow.server.handlers.resource.PathResourceManager;
import io.undertow.servlet.Servlets;
import io.undertow.servlet.api.DeploymentInfo;
import io.undertow.servlet.api.DeploymentManager;
import io.undertow.servlet.api.ServletStackTraces;
import io.undertow.websockets.jsr.WebSocketDeploymentInfo;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Embedded Undertow, the servlet container of WildFly. */
public final class Main implements Container {
  private final PathHandler contexts = new PathHandler();
  private final Map<String, DeploymentManager> deployed = new HashMap<>();
  private Undertow server;
  private Path workFolder;

  public static void main(String[] args) throws Exception {
    Launcher.run(new Main(), args);
  }

  @Override
  public int start(int port, Path workFolder) {
    this.workFolder = workFolder;
    ContentEncodingRepository gzip =
        new ContentEncodingRepository().addEncodingHandler("gzip", new GzipEncodingProvider(), 1);
    server =
        Undertow.builder()
            .addHttpListener(port, HOST)
            .setServerOption(UndertowOptions.ENABLE_HTTP2, true)
            .setHandler(new EncodingHandler(contexts, gzip))
            .build();
    server.start();
    return ((InetSocketAddress) server.getListenerInfo().get(0).getAddress()).getPort();
  }

  @Override
  public void deploy(String contextPath, Path folder) throws Exception {
    DeploymentInfo info =
        Servlets.deployment()
            .setDeploymentName(folder.toString())
            .setContextPath(contextPath)
            .setClassLoader(classLoader(folder.resolve("WEB-INF")))
            .setResourceManager(new PathResourceManager(folder))
            .setTempDir(Files.createTempDirectory(workFolder, "application"))
            .setEagerFilterInit(true)
            .setServletStackTraces(ServletStackTraces.NONE)
            .addWelcomePages("index.html", "index.jsp")
            .addServlet(JspServletBuilder.createServlet("jsp", "*.jsp").setAsyncSupported(true))
            .addServletContextAttribute(
                WebSocketDeploymentInfo.ATTRIBUTE_NAME, new WebSocketDeploymentInfo());
    JspServletBuilder.setupDeployment(
        info, new HashMap<>(), new HashMap<>(), new HackInstanceManager());
    WebXml.addTo(info, folder.resolve("WEB-INF/web.xml"));
    DeploymentManager manager = Servlets.newContainer().addDeployment(info);
    manager.deploy();
    contexts.addPrefixPath(prefix(contextPath), manager.start());
    deployed.put(contextPath, manager);
  }

  @Override
  public void undeploy(String contextPath) throws ServletException {
    contexts.removePrefixPath(prefix(contextPath));
    DeploymentManager manager = deployed.remove(contextPath);
    manager.stop();
    manager.undeploy();
  }

  @Override
  public void stop() {
    server.stop();
  }

  private static String prefix(String contextPath) {
    return contextPath.isEmpty() ? "/" : contextPath;
  }

  private static ClassLoader classLoader(Path webInf) throws IOException {
    List<URL> urls = new ArrayList<>(List.of(webInf.resolve("classes").toUri().toURL()));
    try (DirectoryStream<Path> jars = Files.newDirectoryStream(webInf.resolve("lib"))) {
      for (Path jar : jars) {
        urls.add(jar.toUri().toURL());
      }
    }
    return new URLClassLoader(urls.toArray(URL[]::new));
  }
}
