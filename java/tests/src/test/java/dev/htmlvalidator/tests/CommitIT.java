package dev.htmlvalidator.tests;

import static dev.htmlvalidator.tests.support.Ask.get;
import static dev.htmlvalidator.tests.support.Ask.script;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.htmlvalidator.tests.support.Answer;
import dev.htmlvalidator.tests.support.Ask;
import dev.htmlvalidator.tests.support.Comparison;
import dev.htmlvalidator.tests.support.OnEachContainer;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Commits, resets and failures: the application must not notice that its page is held. */
class CommitIT extends OnEachContainer {
  private static final String TOO_LATE =
      " note-committed status=404 cookie=late set-header=X-Late:1 json"
          + " try redirect try send-error=404 notes";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "broken flush",
        "writer broken flush",
        "flush-buffer broken",
        "broken overflow",
        "writer broken overflow"
      })
  void heldPageActsCommitted(String commit) {
    Answer answer = compare("html " + commit + TOO_LATE).assertPanel();
    assertTrue(answer.text().contains("committed=true refused refused"));
    // There is nothing to compare these with: Undertow itself drops bytes here.
    Answer reset = site().ask(script("html " + commit + " try reset try reset-buffer notes"));
    assertTrue(reset.text().matches("(?s).*</html>.* refused refused.*"));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 7000, 9000, 16000})
  void headStaysOpenForAsLongAsItWouldWithoutUs(int padding) {
    Comparison answers = compare("html writer broken pad=" + padding + " cookie=late");
    assertTrue(
        answers.plain().header("Set-Cookie") == null
            || answers.filtered().header("Set-Cookie") != null);
  }

  @Test
  void resetStartsTheDecisionAgain() {
    compare("html etag length=9000 valid reset html broken").assertPanel();
    compare("html etag broken reset json text=1").assertUntouched();
    compare("json text=1 reset html broken").assertPanel();
    compare("html=ISO-8859-1 writer broken reset html writer valid").assertUnharmed();
    compare("html writer broken reset html stream valid").assertUnchanged("valid");
  }

  @Test
  void resetBufferKeepsTheHead() {
    compare("html etag broken reset-buffer valid").assertUnchanged("valid");
    compare("html writer valid reset-buffer broken").assertPanel();
  }

  @Test
  void redirectDiscardsWhatWasWritten() {
    assertEquals(302, compare("html etag cookie=a broken redirect").assertUntouched().status());
  }

  @Test
  void earlyCloseSendsThePageWhileTheServletGoesOn() {
    for (String output : List.of("stream", "writer")) {
      Answer answer = site().ask(script("html " + output + " broken close await=closed-" + output));
      site().open("closed-" + output);
      answer.assertExactLength().parts(UTF_8);
    }
    compare("html writer broken close text=late").assertPanel();
  }

  @Test
  void pageOfDeclaredLengthIsSentWithItsLastByte() {
    Answer answer = site().ask(script("html length=150 broken flush await=declared"));
    site().open("declared");
    answer.assertExactLength().parts(UTF_8);
  }

  @Test
  void exceptionBeforeTheCommitLeadsToTheErrorPage() {
    assertEquals(500, compare("html cookie=a valid throw").assertPanel().status());
    assertEquals(500, compare(get("page.jsp?then=throw")).assertPanel().status());
    compare(script("html broken throw").header("X-On-Error: json text=1")).assertUntouched();
  }

  @ParameterizedTest
  @ValueSource(strings = {"valid flush", "writer valid flush"})
  void exceptionAfterTheCommitSendsWhatIsHeld(String commit) {
    Ask ask = script("html etag " + commit + " throw").header("X-On-Error: return");
    assertNull(compare(ask).assertUnchecked("failed").header("Content-Length"));
  }

  @Test
  void outerFilterThatCatchesTheExceptionFindsWhatWasWritten() {
    compare(script("html etag broken throw").header("X-Outer: catch")).assertUntouched();
  }

  @Test
  void pageThatAnOuterFilterBeganIsLeftAsItIs() {
    compare(script("html broken").header("X-Outer: prefix")).assertUnchecked("before the filter");
  }
}
