package dev.htmlvalidator.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.htmlvalidator.BufferedResponse;
import dev.htmlvalidator.BufferingFilter;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.zip.CRC32;

/** Makes the edit that the header X-Edit names, and then gives the body's CRC as its digest. */
public final class EditingFilter extends BufferingFilter {
  @Override
  protected void onComplete(HttpServletRequest request, BufferedResponse response)
      throws IOException {
    switch (String.valueOf(request.getHeader("X-Edit"))) {
      case "insert" -> response.insertBeforeBodyEnd("<p>Füße</p>");
      case "replace" ->
          response
              .content()
              .map(bytes -> new String(bytes, UTF_8).replace("Broken", "Edited by a filter"))
              .ifPresent(text -> response.setContent(text.getBytes(UTF_8)));
      case "throw" -> throw new IOException("The callback fails on purpose.");
      default ->
          response.setHeader(
              "X-Saw", response.status() + " " + response.header("ETag") + " " + response.length());
    }
    CRC32 crc = new CRC32();
    crc.update(response.openStream().readAllBytes());
    response.setHeader("Digest", "crc32=" + crc.getValue());
  }
}
