package dev.htmlvalidator.tests.support;

import static dev.htmlvalidator.tests.support.Ask.script;

import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** The tests of a subclass run once for each container. */
@ParameterizedClass(name = "{0}")
@MethodSource("dev.htmlvalidator.tests.support.Container#all")
public abstract class OnEachContainer {
  @Parameter protected Container container;

  protected OnEachContainer() {}

  protected Server server() {
    return container.server();
  }

  /** The application with the full mapping. */
  protected Site site() {
    return server().site(Mapping.FULL.war);
  }

  protected Comparison compare(String steps) {
    return compare(script(steps));
  }

  protected Comparison compare(Ask ask) {
    return compare(Mapping.FULL.war, ask);
  }

  protected Comparison compare(War war, Ask ask) {
    return Comparison.of(server(), war, ask);
  }
}
