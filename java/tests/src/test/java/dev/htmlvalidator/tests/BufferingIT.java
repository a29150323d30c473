package dev.htmlvalidator.tests;

import static dev.htmlvalidator.tests.support.Ask.script;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.htmlvalidator.tests.support.Answer;
import dev.htmlvalidator.tests.support.Ask;
import dev.htmlvalidator.tests.support.Comparison;
import dev.htmlvalidator.tests.support.Eventually;
import dev.htmlvalidator.tests.support.Folders;
import dev.htmlvalidator.tests.support.OnEachContainer;
import dev.htmlvalidator.tests.support.Site;
import dev.htmlvalidator.tests.support.War;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The buffering layer: a length, edits, a digest and a copy. */
class BufferingIT extends OnEachContainer {
  private static final String BUFFERING = "BufferingFilter";

  private War war;
  private Path spills;

  @BeforeEach
  void describeApplication() throws IOException {
    spills = Files.createDirectories(server().folder.resolve("spills"));
    Path vanishing = Files.createDirectories(server().folder.resolve("vanishing"));
    Map<String, String> spilling =
        Map.of("memoryThreshold", "10KB", "maxDiskSize", "20MB", "tempDir", spills.toString());
    war =
        War.of(
            "buffering",
            War.at("length", BUFFERING, spilling),
            War.at(
                "no-disk",
                BUFFERING,
                Map.of("memoryThreshold", "10KB", "tempDir", vanishing.toString())),
            War.at("edit", "app.EditingFilter", spilling),
            War.at("copy", "app.CopyingFilter", Map.of()),
            new War.Filter(
                "validator", War.VALIDATOR, "/script/both", War.EVERY_DISPATCHER, Map.of()),
            War.at("both", "app.EditingFilter", Map.of()));
    server().site(war);
    Files.delete(vanishing);
  }

  private Comparison compare(String filter, String steps) {
    return compare(war, script(steps).at("script/" + filter));
  }

  private Answer edit(String edit, String steps) {
    return server().site(war).ask(script(steps).at("script/edit").header("X-Edit: " + edit));
  }

  private void assertNoTemporaryFileIsLeft() {
    assertEquals(List.of(), Folders.list(spills));
    assertTrue(
        Eventually.holds(
            () -> server().openFiles().stream().noneMatch(it -> it.startsWith(spills.toString()))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "json text=1 flush text=2",
        "text=untyped flush",
        "type=application/pdf etag pad=3000000",
        "html writer broken pad=3000000",
        "forward html writer broken overflow",
        "json async thread text=1 flush pad=100000 complete",
        "json async dispatch-again text=1 flush",
        "json async non-blocking=8000000"
      })
  void anyBodyGetsAnExactLength(String steps) {
    compare("length", steps).assertUntouched().assertExactLength();
    assertNoTemporaryFileIsLeft();
  }

  @Test
  void eventStreamPassesThrough() throws IOException {
    Site site = server().site(war);
    try (Socket socket =
        site.connect(
            script("type=text/event-stream text=data:1 flush await=event").at("script/length"))) {
      assertFalse(Site.readUntil(socket, "data:1").contains("Content-Length"));
    } finally {
      site.open("event");
    }
  }

  @Test
  void bodyPastTheDiskLimitGoesOutInChunks() {
    assertNull(compare("length", "json pad=21000000").assertUntouched().header("Content-Length"));
    server().assertLogs("/script/length goes out unbuffered: it would pass maxDiskSize");
    assertNoTemporaryFileIsLeft();
  }

  @Test
  void bodyThatCannotBeSpilledGoesOutInChunks() {
    compare("no-disk", "json pad=100000").assertUntouched();
    server().assertLogs("cannot write a temporary file in");
  }

  @Test
  void temporaryFileIsRemovedAfterAFailureOrAHangUp() throws IOException {
    Ask failing =
        script("json pad=100000 flush throw").at("script/length").header("X-On-Error: return");
    assertNull(compare(war, failing).assertUntouched().header("Content-Length"));
    try (Socket socket =
        server().site(war).connect(script("json pad=15000000").at("script/length"))) {
      Site.readUntil(socket, "\r\n\r\n");
    }
    server().assertLogs("/script/length was not delivered: the client hung up");
    assertNoTemporaryFileIsLeft();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "html etag length=137 valid",
        "html etag writer valid flush",
        "forward html=ISO-8859-1 etag writer valid"
      })
  void snippetGoesBeforeTheBodyEndAndTheDigestCoversIt(String steps) {
    Answer answer = edit("insert", steps).assertExactLength();
    String page = new String(answer.body(), steps.contains("8859") ? ISO_8859_1 : UTF_8);
    assertTrue(page.contains("<p>Füße</p></body>"), page);
    assertNull(answer.header("ETag"));
    assertHasDigest(answer);
  }

  @Test
  void contentIsReplacedInsideItsCompression() {
    Answer answer = edit("replace", "html set-header=Content-Encoding:gzip file=broken.html.gz");
    assertTrue(answer.assertExactLength().content().contains("<title>Edited by a filter</title>"));
    assertHasDigest(answer);
  }

  @Test
  void callbackReadsASpilledBodyAndItsHead() {
    Answer answer = edit("none", "json etag status=201 pad=500000");
    assertEquals("201 \"v1\" 500000", answer.header("X-Saw"));
    assertEquals("\"v1\"", answer.header("ETag"));
    assertHasDigest(answer);
    assertNoTemporaryFileIsLeft();
  }

  @Test
  void bodyThatCannotBeEditedGoesOutAsItIs() {
    assertEquals(150, edit("insert", "html set-header=Content-Encoding:gzip broken").body().length);
    server().assertLogs("/script/edit cannot be edited: corrupt or truncated gzip");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "json pad=50000",
        "json writer text=1 close",
        "forward json length=1 text=1",
        "async thread json text=1 complete"
      })
  void callbackThatThrowsGivesA500(String steps) {
    assertEquals(500, edit("throw", steps).status());
    server().assertLogs("The callback fails on purpose.");
    assertNoTemporaryFileIsLeft();
  }

  @Test
  void validatorChecksWhatAnInnerLayerInserted() {
    Answer answer =
        server()
            .site(war)
            .ask(script("forward html writer broken").at("script/both").header("X-Edit: insert"));
    assertTrue(answer.assertExactLength().parts(UTF_8).before().endsWith("e</p>"));
    assertNull(answer.header("Digest"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "json text=short | 200 short of 5, truncated=false, complete=true",
        "html writer text=%C3%A9 chunks=1 text=1234567890 | 200 %C3%A9123456 of 12, truncated=true, complete=true",
        "json text=old reset-buffer status=201 text=new | 201 new of 3, truncated=false, complete=true",
        "json text=a async thread text=b complete | 200 ab of 2, truncated=false, complete=true",
        "json text=a flush throw | a of 1, truncated=false, complete=false"
      })
  void copyHoldsTheStartOfTheBody(String steps, String logged) {
    String label = "Copy of " + steps;
    compare(
            war,
            script(steps)
                .at("script/copy")
                .header("X-Label: " + label)
                .header("X-On-Error: return"))
        .assertUntouched();
    assertTrue(
        Eventually.holds(
            () ->
                server()
                    .log()
                    .lines()
                    .anyMatch(it -> it.startsWith(label) && it.endsWith(logged))));
  }

  @Test
  void copiedBodyStreamsAndAFailingCallbackDoesNoHarm() throws IOException {
    Site site = server().site(war);
    try (Socket socket =
        site.connect(script("html text=first flush await=copy text=last").at("script/copy"))) {
      Site.readUntil(socket, "first");
      site.open("copy");
      Site.readUntil(socket, "0\r\n\r\n");
    }
    server().assertLogs("CopyBodyFilter.onCopy failed");
  }

  private static void assertHasDigest(Answer answer) {
    CRC32 crc = new CRC32();
    crc.update(answer.body());
    assertEquals("crc32=" + crc.getValue(), answer.header("Digest"));
  }
}
