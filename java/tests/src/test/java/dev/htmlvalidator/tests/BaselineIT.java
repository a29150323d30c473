package dev.htmlvalidator.tests;

import static dev.htmlvalidator.tests.support.Ask.script;
import static dev.htmlvalidator.tests.support.Ask.step;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.htmlvalidator.tests.support.OnEachContainer;
import dev.htmlvalidator.tests.support.War;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A baseline that one deployment records and the next one reads. */
class BaselineIT extends OnEachContainer {
  private War withBaseline(String name, String file, boolean records) {
    String path = server().folder.resolve(file).toString();
    Map<String, String> params = Map.of("baseline", path, "recordBaseline", "" + records);
    return War.of(name, War.validator("/*", List.of(), params));
  }

  @Test
  void onlyNewFindingsCountUnderAnotherContextPath() {
    compare(withBaseline("recording", "recorded.baseline", true), script("html broken"))
        .assertUnchanged("valid");
    server().undeploy("recording");

    War reading = withBaseline("reading", "recorded.baseline", false);
    compare(reading, script("html broken")).assertUnchanged("valid");
    compare(reading, script("html broken " + step("text", "</b>"))).assertPanel();
  }

  @Test
  void missingBaselineStopsStartUpAndSaysHowToRecordOne() {
    assertFalse(server().starts(withBaseline("unrecorded", "missing.baseline", false)));
    server().assertLogs("Record it with `recordBaseline`");
  }
}
