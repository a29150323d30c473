package dev.htmlvalidator.containers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.glassfish.embeddable.GlassFish;
import org.glassfish.embeddable.GlassFishException;
import org.glassfish.embeddable.GlassFishProperties;
import org.glassfish.embeddable.GlassFishRuntime;

/** Embedded GlassFish 7. It serves the example only, so it has neither HTTP/2 nor gzip. */
public final class Main implements Container {
  private GlassFish glassFish;

  public static void main(String[] args) throws Exception {
    Launcher.run(new Main(), args);
  }

  @Override
  public int start(int wantedPort, Path workFolder) throws GlassFishException, IOException {
    int port = wantedPort != 0 ? wantedPort : freePort();
    Path domain = Files.writeString(workFolder.resolve("domain.xml"), loopbackDomain(port));
    System.setProperty("glassfish.embedded.tmpdir", workFolder.toString());
    GlassFishProperties properties = new GlassFishProperties();
    properties.setConfigFile(domain.toFile());
    glassFish = GlassFishRuntime.bootstrap().newGlassFish(properties);
    glassFish.start();
    return port;
  }

  /** The stock configuration would listen on every address, for CORBA as well as HTTP. */
  private static String loopbackDomain(int port) throws IOException {
    try (InputStream stock =
        GlassFish.class.getResourceAsStream("/org/glassfish/embed/domain.xml")) {
      String listener =
          "<network-listener address='%s' port='%d' name='http-listener' protocol='http-listener' transport='tcp' thread-pool='http-thread-pool'/>";
      return new String(stock.readAllBytes(), UTF_8)
          .replace("0.0.0.0", HOST)
          .replace("<iiop-listener ", "<iiop-listener enabled='false' ")
          .replace("type=\"EMBEDDED\"", "type='DISABLED'")
          .replaceFirst(
              "<network-listener [^>]*name=\"http-listener\"[^>]*>",
              listener.formatted(HOST, port));
    }
  }

  private static int freePort() throws IOException {
    try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getByName(HOST))) {
      return probe.getLocalPort();
    }
  }

  @Override
  public void deploy(String contextPath, Path folder) throws GlassFishException {
    String root = contextPath.isEmpty() ? "/" : contextPath;
    if (glassFish
            .getDeployer()
            .deploy(folder.toFile(), "--contextroot=" + root, "--name=" + name(contextPath))
        == null) {
      throw new IllegalStateException("The application did not start: " + folder);
    }
  }

  @Override
  public void undeploy(String contextPath) throws GlassFishException {
    glassFish.getDeployer().undeploy(name(contextPath));
  }

  @Override
  public void stop() throws GlassFishException {
    glassFish.dispose();
  }

  private static String name(String contextPath) {
    return "application" + contextPath.replace('/', '-');
  }
}
