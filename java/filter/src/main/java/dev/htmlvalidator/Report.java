package dev.htmlvalidator;

import java.util.List;
import java.util.Optional;

/**
 * The findings of one page. It is immutable, and holds no native memory. Do not implement it:
 * methods may be added.
 */
public interface Report {
  /**
   * Gives the verdict.
   *
   * @return whether no finding is at or above the option {@code level}
   */
  boolean isValid();

  /**
   * Fails a test, in any framework, unless the page is valid.
   *
   * @throws AssertionError whose message shows the findings as a compiler would
   */
  void assertValid();

  /**
   * Lists the errors and warnings that are left after {@code ignore}, {@code allow} and {@code
   * baseline}.
   *
   * @return an unmodifiable list, in the order of the page
   */
  List<Finding> findings();

  /**
   * Counts findings. The filter lists only the first findings of each rule, but counts them all.
   *
   * @param severity the findings to count
   * @return how many have exactly this severity
   */
  int count(Severity severity);

  /**
   * Names the standard that the page was checked against.
   *
   * @return {@code HTML Living Standard}, or the title of a DTD, such as {@code HTML 4.01 Strict}
   */
  String standard();

  /**
   * Names the service that checked the page in place of the built-in engine.
   *
   * @return {@code Nu Html Checker} or {@code W3C Markup Validation Service}, if it was one of them
   */
  Optional<String> validator();

  /**
   * Says why the built-in engine checked the page although {@code validatorUrl} names a service.
   *
   * @return the reason, if it did
   */
  Optional<String> standInReason();

  /**
   * Shows the report as a compiler would.
   *
   * @return up to 100 findings with their source, errors before warnings, and then the counts
   */
  @Override
  String toString();
}
