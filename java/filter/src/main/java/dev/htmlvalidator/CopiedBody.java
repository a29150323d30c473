package dev.htmlvalidator;

/**
 * The start of a body that has gone to the client. It is valid during {@code
 * CopyBodyFilter.onCopy}. Do not implement it: methods may be added.
 */
public interface CopiedBody {
  /**
   * Reads the status.
   *
   * @return the status code
   */
  int status();

  /**
   * Reads a header.
   *
   * @param name its name, in any letter case
   * @return its values joined with commas, or null
   */
  String header(String name);

  /**
   * Reads the copy.
   *
   * @return the first bytes that the application wrote, up to the cap
   */
  byte[] bytes();

  /**
   * Measures the whole body.
   *
   * @return how many bytes the application wrote, kept or not
   */
  long length();

  /**
   * Tells whether bytes are missing from the copy.
   *
   * @return whether there were more bytes than the cap
   */
  boolean isTruncated();

  /**
   * Tells whether the response ended well.
   *
   * @return false if the application threw, or an asynchronous request timed out or failed
   */
  boolean isComplete();
}
