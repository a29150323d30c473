package dev.htmlvalidator.tests;

import static dev.htmlvalidator.tests.support.Ask.get;
import static dev.htmlvalidator.tests.support.Ask.script;
import static dev.htmlvalidator.tests.support.Ask.step;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.htmlvalidator.tests.support.Ask;
import dev.htmlvalidator.tests.support.Mapping;
import dev.htmlvalidator.tests.support.OnEachContainer;
import dev.htmlvalidator.tests.support.War;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Forwards, includes and error pages, under every mapping. */
class DispatchIT extends OnEachContainer {
  /** The full mapping must check the page. The others may miss it, but must let it arrive. */
  private void assertArrivesWithPanel(Ask ask) {
    compare(ask).assertPanel();
    for (Mapping mapping : Mapping.values()) {
      assertAll(mapping.name(), () -> compare(mapping.war, ask).assertUnharmed());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "forward html broken",
        "forward html writer broken pad=100000",
        "forward html etag length=150 broken",
        "forward html writer broken flush",
        "forward-by-name html broken",
        "forward-by-name html writer broken",
        "forward forward-by-name html writer broken",
        "forward=/page.jsp",
        "forward=/bodies/broken.html"
      })
  void forwardedPageArrives(String steps) {
    assertArrivesWithPanel(script(steps));
    compare(Mapping.NO_DISPATCHERS.war, script(steps)).assertPanel();
    compare(Mapping.NO_DISPATCHERS.war, script(steps).header("X-Outer: wrap")).assertPanel();
    compare(Mapping.NO_DISPATCHERS.war, script(steps).header("X-Inner: wrap")).assertPanel();
  }

  @ParameterizedTest
  @ValueSource(strings = {"forward", "forward-by-name"})
  void forwardDiscardsWhatWasWrittenBeforeIt(String forward) {
    assertArrivesWithPanel(script("html text=before " + forward + " broken"));
    assertArrivesWithPanel(script("html writer text=before " + forward + " writer broken"));
    assertArrivesWithPanel(script("json text=before " + forward + " html broken"));
    compare("html etag text=before " + forward + " json text=1").assertUntouched();
  }

  @Test
  void whatFollowsAForwardHasTheEffectThatItHasWithoutUs() {
    assertArrivesWithPanel(
        script("html writer forward writer broken return text=after cookie=late"));
    assertArrivesWithPanel(script("html writer forward writer broken return try redirect"));
    compare("forward html writer broken return throw").assertUnharmed();
  }

  @Test
  void forwardWithoutABodyKeepsItsHead() {
    compare("forward etag status=304").assertUntouched();
    compare("forward etag redirect").assertUntouched();
  }

  @Test
  void forwardFromAJspArrives() {
    Ask ask = script("html writer broken").at("page.jsp?then=forward");
    assertArrivesWithPanel(ask);
    compare(Mapping.JSP.war, ask).assertPanel();
    compare(ask.at("page.jsp?then=forward-in-include")).assertUnharmed();
  }

  @Test
  void jspMappingChecksAViewWhenItSeesTheForward() {
    compare(Mapping.JSP_WITH_DISPATCHERS.war, script("forward=/page.jsp"))
        .assertPanel()
        .assertExactLength();
  }

  @Test
  void pageIsCheckedOnceHoweverManyDispatchesItPasses() {
    site().ask(script("forward forward-by-name html broken").at("checked-once.do"));
    server().assertLogs("/checked-once.do is invalid");
    assertEquals(
        1, server().log().lines().filter(it -> it.contains("/checked-once.do is")).count());
  }

  @Test
  void includeIsAPartOfThePage() {
    String head = step("text", "<!DOCTYPE html><html lang=en><title>T</title><p id=a>");
    String part = step("text", "<p id=a>");
    assertArrivesWithPanel(
        script("html " + head + " include json etag length=8 " + part + " return text=end"));
    assertArrivesWithPanel(script("html include " + head + " flush return cookie=late " + part));
    assertArrivesWithPanel(script("html " + head + " include=/bodies/broken.html text=end"));
    assertArrivesWithPanel(script("writer " + part).at("page.jsp?then=include"));
    compare("html writer " + head + " include writer " + part + " close return text=end")
        .assertPanel();
    compare("html broken flush include try send-error=404 return notes").assertPanel();
    compare("json etag include text=1").assertUntouched();
  }

  @Test
  void limitThatIsPassedInsideAnIncludeStillGivesItsReason() {
    War war = War.of("small", War.validator("/*", List.of(), Map.of("maxBodySize", "1KB")));
    compare(war, script("html etag valid include pad=100000")).assertUnchecked("maxBodySize");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "send-error=404",
        "html valid send-error=404",
        "html valid throw",
        "forward html valid send-error=404"
      })
  void errorPageStartsAgain(String steps) {
    assertArrivesWithPanel(script(steps));
  }

  @Test
  void errorPageMayForwardToAView() {
    assertArrivesWithPanel(script("send-error=404").header("X-On-Error: forward=/page.jsp"));
    assertArrivesWithPanel(get("no-such-file"));
  }

  @Test
  void excludedPathStaysExcludedInItsView() {
    War war =
        War.of(
            "excluding",
            War.validator(
                "/*", War.EVERY_DISPATCHER, Map.of("exclude", "/excluding/script/vendor/**")));
    compare(war, script("forward html broken").at("script/vendor/a")).assertUntouched();
    compare(war, script("forward html broken").at("script/ours")).assertPanel();
  }
}
