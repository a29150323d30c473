package dev.htmlvalidator.tests;

import static dev.htmlvalidator.tests.support.Ask.script;
import static dev.htmlvalidator.tests.support.Ask.step;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.htmlvalidator.tests.support.Ask;
import dev.htmlvalidator.tests.support.Eventually;
import dev.htmlvalidator.tests.support.OnEachContainer;
import dev.htmlvalidator.tests.support.Site;
import dev.htmlvalidator.tests.support.War;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.WebSocket;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What must not wait for us, and clients that do not wait either. */
class StreamingIT extends OnEachContainer {
  @ParameterizedTest
  @ValueSource(strings = {"stream", "writer", "async thread writer"})
  void eventArrivesBeforeTheStreamEnds(String output) throws IOException {
    String gate = "event-" + output.replace(' ', '-');
    String steps =
        "type=text/event-stream "
            + output
            + " text=data:1 flush await="
            + gate
            + " text=data:2 flush";
    try (Socket socket =
        site().connect(script(steps + (output.startsWith("async") ? " complete" : "")))) {
      assertFalse(Site.readUntil(socket, "data:1").contains("Html-Validator"));
      site().open(gate);
      Site.readUntil(socket, "data:2");
    }
  }

  @Test
  void slowPageIsReleasedAtItsNextWrite() throws IOException {
    Site site =
        server()
            .site(
                War.of(
                    "impatient", War.validator("/*", List.of(), Map.of("maxBufferTime", "20ms"))));
    try (Socket socket =
        site.connect(script("html writer valid flush sleep=40 text=more await=slow"))) {
      assertTrue(Site.readUntil(socket, "more").contains("maxBufferTime"));
    } finally {
      site.open("slow");
    }
  }

  @Test
  void webSocketEchoes() throws Exception {
    CompletableFuture<String> echo = new CompletableFuture<>();
    WebSocket.Listener listener =
        new WebSocket.Listener() {
          @Override
          public CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean isLast) {
            echo.complete(text.toString());
            return null;
          }
        };
    URI address = URI.create(site().root().resolve("echo").toString().replace("http:", "ws:"));
    WebSocket socket = Site.HTTP_1.newWebSocketBuilder().buildAsync(address, listener).join();
    socket.sendText("<p>", true);
    assertEquals("<p>", echo.get(Eventually.PATIENCE.toSeconds(), TimeUnit.SECONDS));
    socket.sendClose(WebSocket.NORMAL_CLOSURE, "").join();
  }

  /** The container's heap is a quarter of this. */
  @Test
  void downloadOfAGigabyteStreams() throws IOException {
    String steps =
        "type=application/zip length=1000000000 pad=500000000 await=download pad=500000000";
    try (Socket socket = site().connect(script(steps))) {
      assertFalse(Site.readUntil(socket, "\r\n\r\n").contains("Html-Validator"));
      Site.skip(socket, 499_000_000);
      site().open("download");
      Site.skip(socket, 501_000_000);
    }
  }

  @Test
  void writerStillReportsThatTheClientHasGone() throws IOException {
    try (Socket socket =
        site().connect(script("type=text/x-feed writer text=first flush until-error"))) {
      Site.readUntil(socket, "first");
    }
    server().assertLogs("The writer's error flag is true for text/x-feed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"stream", "writer"})
  void clientThatHangsUpIsLoggedAndFreesItsBuffer(String output) throws IOException {
    Map<String, String> roomForOne = Map.of("maxBufferedTotal", "15MB", "maxBufferTime", "5 min");
    Site site = server().site(War.of("tight", War.validator("/*", List.of(), roomForOne)));
    Ask page = script("html " + output + " valid pad=12000000").at("script/gone-" + output);
    try (Socket socket = site.connect(page)) {
      Site.readUntil(socket, "\r\n\r\n");
    }
    server().assertLogs("/script/gone-" + output + ": the client hung up");
    assertTrue(Eventually.holds(() -> "valid".equals(site.ask(page.at("script/stays")).verdict())));
    assertFalse(server().log().contains("/script/stays: the client"));
  }

  @Test
  void neitherChunksNorLimitsChangeTheBytes() {
    List<String> limits = List.of("10", "150", "5000", "16384", "40000", "1MB");
    War war =
        War.of(
            "limits",
            limits.stream()
                .map(it -> War.at(it, War.VALIDATOR, Map.of("maxBodySize", it)))
                .toArray(War.Filter[]::new));
    Random random = new Random(20);
    for (int i = 0; i < 60; i++) {
      StringBuilder steps =
          new StringBuilder(random.nextBoolean() ? "html etag writer" : "html etag");
      for (int part = random.nextInt(6); part >= 0; part--) {
        steps
            .append(" chunks=")
            .append(List.of(1, 2, 7, 1000, 100000).get(random.nextInt(5)))
            .append(" ");
        steps.append(
            List.of("broken", "flush", step("repeat", random.nextInt(5000) + ":é語😀"))
                .get(random.nextInt(3)));
      }
      Ask ask = script(steps.toString()).at("script/" + limits.get(random.nextInt(limits.size())));
      assertAll(ask.toString(), () -> compare(war, ask).assertUnharmed());
    }
  }
}
