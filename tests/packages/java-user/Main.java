import dev.htmlvalidator.HtmlValidatorFilter;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import org.apache.catalina.Context;
import org.apache.catalina.startup.Tomcat;
import org.apache.tomcat.util.descriptor.web.FilterDef;
import org.apache.tomcat.util.descriptor.web.FilterMap;

/** Prints what a Tomcat with the filter sends for an HTML file. */
class Main {
  public static void main(String[] arguments) throws Exception {
    Path page = Path.of(arguments[0]).toAbsolutePath();
    Tomcat tomcat = new Tomcat();
    tomcat.setPort(0);
    tomcat.getConnector().setProperty("address", "127.0.0.1");
    Context context = tomcat.addContext("", page.getParent().toString());
    context.addMimeMapping("html", "text/html");
    Tomcat.addServlet(context, "default", "org.apache.catalina.servlets.DefaultServlet");
    context.addServletMappingDecoded("/", "default");

    FilterDef filter = new FilterDef();
    filter.setFilterName("html-validator");
    filter.setFilter(new HtmlValidatorFilter());
    context.addFilterDef(filter);
    FilterMap mapping = new FilterMap();
    mapping.setFilterName("html-validator");
    mapping.addURLPattern("/*");
    context.addFilterMap(mapping);

    tomcat.start();
    String site = "http://127.0.0.1:" + tomcat.getConnector().getLocalPort() + "/";
    try (InputStream body = URI.create(site + page.getFileName()).toURL().openStream()) {
      body.transferTo(System.out);
      System.out.flush();
    } finally {
      tomcat.stop();
      tomcat.destroy();
    }
  }
}
