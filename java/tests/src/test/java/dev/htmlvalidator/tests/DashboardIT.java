package dev.htmlvalidator.tests;

import static dev.htmlvalidator.tests.support.Ask.get;
import static dev.htmlvalidator.tests.support.Ask.script;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.htmlvalidator.tests.support.Answer;
import dev.htmlvalidator.tests.support.OnEachContainer;
import dev.htmlvalidator.tests.support.Site;
import dev.htmlvalidator.tests.support.War;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The dashboard under a context path. What it shows is the core's, and is tested with Actix. */
class DashboardIT extends OnEachContainer {
  private static final String TOKEN = "t0ps3cret";

  private Site deploy(String name, Map<String, String> params) {
    return server().site(War.of(name, War.validator("/*", War.EVERY_DISPATCHER, params)));
  }

  private static Answer fetch(Site site, String resource) {
    return site.ask(get("_html" + resource + "?token=" + TOKEN));
  }

  @Test
  void everyResourceNeedsTheTokenAndIsNeitherCheckedNorStored() {
    Site site = deploy("gate", Map.of("dashboard", "/_html", "dashboardToken", TOKEN));
    for (String resource :
        List.of("", "/findings.json", "/junit.xml", "/baseline.txt", "/metrics")) {
      String path = "_html" + resource;
      assertEquals(401, site.ask(get(path)).status());
      assertEquals(401, site.ask(get(path + "?token=wrong")).status());
      assertEquals(200, site.ask(get(path).header("Authorization: Bearer " + TOKEN)).status());
      assertEquals(405, site.ask(get(path + "?token=" + TOKEN).method("POST")).status());
      assertEquals(0, site.ask(get(path + "?token=" + TOKEN).method("HEAD")).body().length);
      Answer answer = fetch(site, resource).assertExactLength();
      assertEquals("no-store", answer.header("Cache-Control"));
      assertNull(answer.verdict());
    }
    assertTrue(fetch(site, "/metrics").text().contains("pages_total{status=\"valid\"} 0\n"));
    assertEquals("valid", site.ask(script("html valid").at("script/_html")).verdict());
    server().assertLogs("The dashboard is at /gate/_html, and needs the configured token.");
    assertFalse(server().log().contains(TOKEN));
  }

  @Test
  void loggedUrlWithARandomTokenOpensIt() {
    Site site = deploy("random", Map.of("dashboard", "/random/_html"));
    server().assertLogs("The dashboard is at /random/_html?token=");
    String url = server().log().replaceAll("(?s).* (/random/_html\\?token=[\\w-]+).*", "$1");
    assertTrue(site.ask(get(url)).text().startsWith("<!DOCTYPE html>"));
  }

  @Test
  void findingsComeWithRouteAndViewAndMakeABaseline() throws IOException {
    Site site = deploy("found", Map.of("dashboard", "/_html", "dashboardToken", TOKEN));
    site.ask(script("forward=/page.jsp").at("script/1"));
    site.ask(script("forward=/page.jsp").at("script/2"));
    site.ask(script("html broken").at("%3Cb%3E%22%C3%A9.do"));
    JsonNode routes =
        new ObjectMapper().readTree(fetch(site, "/findings.json").body()).get("routes");
    assertEquals(List.of("/<b>\"é.do", "/script/*"), routes.findValuesAsText("route"));
    assertEquals("/page.jsp", routes.at("/1/findings/0/view").asText());
    assertEquals(2, routes.at("/1/findings/0/count").asInt());
    assertTrue(fetch(site, "").text().contains("<code>/&lt;b&gt;&quot;&#233;.do</code>"));

    Path file =
        Files.write(server().folder.resolve("found.txt"), fetch(site, "/baseline.txt").body());
    Site elsewhere = deploy("known", Map.of("baseline", file.toString()));
    assertEquals("valid", elsewhere.ask(script("forward=/page.jsp").at("script/3")).verdict());
  }
}
