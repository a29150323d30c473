package dev.htmlvalidator.tests;

import static dev.htmlvalidator.tests.support.Ask.script;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.htmlvalidator.tests.support.Ask;
import dev.htmlvalidator.tests.support.Mapping;
import dev.htmlvalidator.tests.support.OnEachContainer;
import dev.htmlvalidator.tests.support.Site;
import dev.htmlvalidator.tests.support.War;
import java.io.IOException;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Asynchronous requests and non-blocking writes. */
class AsyncIT extends OnEachContainer {
  private static final List<String> STARTS = List.of("async", "async-with-arguments");

  private static final War LIMITED =
      War.of(
          "limited",
          War.at("small", War.VALIDATOR, Map.of("maxBodySize", "5MB", "maxBufferTime", "5 min")),
          War.at("impatient", War.VALIDATOR, Map.of("maxBufferTime", "50ms")));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "START html broken complete",
        "START thread html broken complete",
        "START thread html etag writer broken flush pad=100000 complete",
        "html text=%20 START thread broken complete",
        "START thread html writer broken close complete",
        "forward START thread html broken complete",
        "START dispatch START thread html broken complete"
      })
  void pageEndsWithComplete(String steps) {
    assertCheckedOrAtLeastUnharmed(steps);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "START dispatch html broken",
        "START thread dispatch html etag writer broken",
        "START thread dispatch-again html broken",
        "START thread dispatch=/page.jsp",
        "START thread dispatch forward html writer broken",
        "START dispatch START thread dispatch html broken",
        "html broken START dispatch text=end",
        "html broken START dispatch",
        "START thread html writer broken dispatch writer text=end",
        "START dispatch html valid throw",
        "START thread html valid dispatch send-error=404"
      })
  void pageEndsWithItsLastDispatch(String steps) {
    assertCheckedOrAtLeastUnharmed(steps);
  }

  private void assertCheckedOrAtLeastUnharmed(String steps) {
    for (String start : STARTS) {
      Ask ask = script(steps.replace("START", start));
      assertAll(ask.toString(), () -> compare(ask).assertPanel());
      assertAll("inner " + ask, () -> compare(ask.header("X-Inner: wrap")).assertUnharmed());
      assertAll("outer " + ask, () -> compare(ask.header("X-Outer: wrap")).assertUnharmed());
      for (Mapping mapping : Mapping.values()) {
        assertAll(mapping + " " + ask, () -> compare(mapping.war, ask).assertUnharmed());
      }
    }
  }

  @Test
  void completeIsSeenWithoutTheAsyncDispatcher() {
    for (String start : STARTS) {
      compare(Mapping.NO_DISPATCHERS.war, script(start + " thread html broken complete"))
          .assertPanel();
    }
  }

  @Test
  void pageThatWasCommittedBeforeADispatchGoesOutUnchecked() {
    compare("html broken flush async dispatch text=end").assertUnchecked("asynchronous dispatch");
  }

  @Test
  void timeoutLeavesTheListenerOrTheErrorPageToAnswer() {
    for (String start : STARTS) {
      compare("html text=%20 " + start + " on-timeout broken complete").assertUnharmed();
      compare(start + " on-timeout dispatch html broken").assertPanel();
      compare("html text=%20 " + start + " on-timeout").assertUnharmed();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"non-blocking=0", "non-blocking=8000000", "non-blocking=8000000 and-close"})
  void nonBlockingPageIsChecked(String writes) {
    for (String start : STARTS) {
      compare("html " + start + " " + writes).assertPanel().assertExactLength();
    }
  }

  @Test
  void nonBlockingWritesPassWhatIsNotHeld() {
    compare("json async non-blocking=8000000").assertUntouched();
    compare(LIMITED, script("html async non-blocking=12000000").at("script/small"))
        .assertUnchecked("maxBodySize");
  }

  @Test
  void nonBlockingPageWaitsForASlowClient() throws IOException, InterruptedException {
    try (Socket socket =
        site().connect(script("html length=12000150 async non-blocking=12000000"))) {
      String head = Site.readUntil(socket, "\r\n\r\n");
      int length = Integer.parseInt(head.replaceFirst("(?si).*content-length: (\\d+).*", "$1"));
      // The socket's buffers fill meanwhile.
      Thread.sleep(300);
      assertTrue(length > 12000150);
      assertEquals(length, socket.getInputStream().readNBytes(length).length);
    }
  }

  @Test
  void idlePageIsReleasedAtMaxBufferTime() throws IOException {
    for (String steps :
        List.of("html valid flush async thread", "async thread html writer valid flush")) {
      Site site = server().site(LIMITED);
      String gate = "idle-" + steps.length();
      try (Socket socket =
          site.connect(script(steps + " await=" + gate + " complete").at("script/impatient"))) {
        assertTrue(Site.readUntil(socket, "</html>").contains("maxBufferTime"));
        site.open(gate);
        Site.readUntil(socket, "0\r\n\r\n");
      }
    }
  }
}
