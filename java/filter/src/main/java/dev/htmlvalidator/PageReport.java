package dev.htmlvalidator;

import java.util.Optional;

/**
 * What became of one page, and where it came from. Its texts are as the request and the page had
 * them, so escape them for wherever they go. It is immutable. Do not implement it: methods may be
 * added.
 */
public interface PageReport {
  /** What the header {@code Html-Validator-Status} says of a page. */
  enum Status {
    /** Checked, and without a finding that counts. */
    VALID,
    /** Checked, and with a finding at or above the option {@code level}. */
    INVALID,
    /** Sent without a check. {@link PageReport#reason} says why. */
    UNCHECKED
  }

  /**
   * Gives the request's method.
   *
   * @return such as {@code GET}
   */
  String method();

  /**
   * Gives the path that the client asked for.
   *
   * @return the path with the context path, and without a query or a session id
   */
  String path();

  /**
   * Names the part of the application that answered.
   *
   * @return Spring's pattern, the servlet's mapping or the servlet path, without the context path
   */
  String route();

  /**
   * Names what the request was forwarded to.
   *
   * @return a path such as {@code /WEB-INF/views/order.jsp}, if there was a forward
   */
  Optional<String> view();

  /**
   * Gives the status code.
   *
   * @return the one that the application set, even where strict mode replaced it
   */
  int httpStatus();

  /**
   * Gives the verdict.
   *
   * @return whether the page is valid, invalid or unchecked
   */
  Status status();

  /**
   * Gives the findings.
   *
   * @return the report, unless the page is unchecked
   */
  Optional<Report> report();

  /**
   * Says why the page was not checked, or why the built-in engine stood in for a remote validator.
   *
   * @return what the header {@code Html-Validator-Reason} says, if anything
   */
  Optional<String> reason();

  /**
   * Tells news from repeats. An alert that asks this goes out once for each route and finding.
   *
   * @return whether the log had something new to say of this page
   */
  boolean isNew();

  /**
   * Shows the page as the log would, with control characters replaced.
   *
   * @return a line about the page, and up to 20 findings with their source
   */
  @Override
  String toString();
}
