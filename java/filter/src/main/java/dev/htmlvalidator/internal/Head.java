package dev.htmlvalidator.internal;

import java.nio.charset.Charset;
import java.util.Collection;
import java.util.Collections;
import java.util.Map;

/** The status and headers of a response, as the application has set them. */
public interface Head {
  int status();

  /** The declared {@code Content-Length}, or -1. */
  long length();

  Collection<String> values(String name);

  void set(String name, String value);

  void remove(String name);

  /** Where a page came from, as headers whose names begin with a colon. */
  default Map<String, String> routing() {
    return Collections.emptyMap();
  }

  /** The charset of the container's writer if the body must go through it, or else null. */
  Charset writerCharset();
}
