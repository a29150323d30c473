package dev.htmlvalidator.tests;

import static dev.htmlvalidator.tests.support.Ask.script;
import static dev.htmlvalidator.tests.support.Ask.step;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.htmlvalidator.tests.support.Ask;
import dev.htmlvalidator.tests.support.OnEachContainer;
import dev.htmlvalidator.tests.support.Site;
import dev.htmlvalidator.tests.support.War;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Routes and views, the log that says a finding once for each route, and the listener. */
class RoutesIT extends OnEachContainer {
  private static final String SPRING_PATTERN =
      "org.springframework.web.servlet.HandlerMapping.bestMatchingPattern";

  private War heard(String name, String pattern, List<String> dispatchers) {
    String listener = War.className("app.LoggingListener", container);
    Map<String, String> params = Map.of("listener", listener, "maxBufferTime", "5 min");
    return War.of(name, War.validator(pattern, dispatchers, params));
  }

  private War everything() {
    return heard("heard", "/*", War.EVERY_DISPATCHER);
  }

  private void assertHeard(War war, Ask ask, String expected) {
    server().site(war).ask(ask);
    String path = ask.path().replaceAll("[;?].*", "");
    server().assertLogs("Heard GET /" + war.name() + "/" + path + " " + expected);
  }

  @Test
  void routeIsTheMappingOrTheFile() {
    War war = everything();
    Ask page = script("html valid");
    assertHeard(war, page.at("script/7;jsessionid=1?a=b"), "route=/script/* view=none 200 VALID");
    assertHeard(war, page, "route=/script/* view=none");
    assertHeard(war, Ask.get("page.jsp"), "route=/page.jsp view=none 200 INVALID");
    assertHeard(war, Ask.get("valid.html"), "route=/valid.html view=none");
    assertHeard(war, Ask.get("missing"), "route=/script/* view=none 404 INVALID");
  }

  @Test
  void routeOfAFrontControllerIsSpringsPatternOrElseThePath() {
    War war = everything();
    String spring = step("attribute", SPRING_PATTERN + ":/orders/{id}") + " html valid";
    assertHeard(war, script("html valid").at("a/list.do"), "route=/a/list.do view=none");
    assertHeard(war, script("html status=404 valid").at("b.do"), "route=(not found) view=none");
    assertHeard(war, script(spring).at("orders/7.do"), "route=/orders/{id} view=none");
    assertHeard(war, script(spring).at("script/orders/7"), "route=/script/orders/{id} view=none");
  }

  @Test
  void viewIsTheLastForwardHoweverTheFilterIsMapped() {
    String expected = "route=/script/* view=/page.jsp 200 INVALID";
    War withoutForward = heard("heard-requests", "/*", List.of());
    for (War war :
        List.of(everything(), withoutForward, heard("jsp", "*.jsp", List.of("FORWARD")))) {
      assertHeard(war, script(step("forward", "/page.jsp?key=1")).at("script/1"), expected);
      assertHeard(war, script("forward=/a.do forward=/page.jsp").at("script/2"), expected);
      assertHeard(war, script("forward=page.jsp").at("near.do"), "route=/near.do view=/page.jsp");
    }
    assertHeard(everything(), script("async dispatch=/page.jsp").at("script/3"), expected);
    assertHeard(
        everything(),
        script("async thread html valid complete").at("script/4"),
        "route=/script/* view=none");
    assertHeard(
        everything(), script("html include=/page.jsp").at("script/5"), "route=/script/* view=none");
  }

  @Test
  void findingIsLoggedOnceForEachRouteButHeardEachTime() {
    War war = heard("once", "/*", List.of());
    String expected = "route=/script/* view=none 200 INVALID new=%b [duplicate-id]";
    assertHeard(war, script("html broken").at("script/1"), expected.formatted(true));
    assertHeard(war, script("html broken").at("script/2"), expected.formatted(false));
    server().assertLogs("GET /once/script/1 is invalid: 1 error (route /script/*)");
    assertFalse(server().log().contains("GET /once/script/2 is"));
  }

  @Test
  void listenerThatThrowsOrHangsHarmsNoPageAndEndsWithTheApplication() {
    War war = heard("troubled", "/*", List.of());
    assertHeard(war, script("html valid").at("script/throw"), "route=");
    server().assertLogs("The listener fails on purpose.");
    assertHeard(war, script("html valid").at("script/hang"), "route=");
    Site site = server().site(war);
    assertEquals("invalid", site.ask(script("html broken")).verdict());
    server().undeploy(war.name());
    server().assertLogs("A listener was interrupted");
  }

  @Test
  void classThatIsNoListenerStopsStartUp() {
    Map<String, String> params = Map.of("listener", "java.lang.String");
    assertFalse(server().starts(War.of("deaf", War.validator("/*", List.of(), params))));
    server().assertLogs("the class `java.lang.String` does not implement");
  }
}
