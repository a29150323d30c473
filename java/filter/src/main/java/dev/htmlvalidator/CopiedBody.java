package dev.htmlvalidator;

/**
 * The start of a body that has gone to the client. It is valid during {@code
 * CopyBodyFilter.onCopy}. Do not implement it: methods may be added.
 */
public interface CopiedBody {
  /** Returns the status code. */
  int status();

  /** Returns the values of a header joined with commas, or null. */
  String header(String name);

  /** Returns the first bytes that the application wrote, up to the cap. */
  byte[] bytes();

  /** Returns how many bytes the application wrote, kept or not. */
  long length();

  /** Returns whether there were more bytes than the cap. */
  boolean isTruncated();

  /** Returns false if the application threw, or an asynchronous request timed out or failed. */
  boolean isComplete();
}
