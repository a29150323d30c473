package dev.htmlvalidator.tests.support;

import java.util.List;
import java.util.Map;

/** The ways in which users map the filter. */
public enum Mapping {
  FULL("/*", War.EVERY_DISPATCHER),
  NO_DISPATCHERS("/*", List.of()),
  JSP("*.jsp", List.of()),
  JSP_WITH_DISPATCHERS("*.jsp", War.EVERY_DISPATCHER);

  public final War war;

  Mapping(String pattern, List<String> dispatchers) {
    // A slow machine must not turn a checked page into an unchecked one.
    war = War.of(name(), War.validator(pattern, dispatchers, Map.of("maxBufferTime", "5 min")));
  }
}
