package dev.htmlvalidator;

/**
 * Hears of each page that the filter sees, for alerts by mail or chat. Name the class in the
 * init-param {@code listener}, or give an instance to the filter's {@code addListener}.
 *
 * <pre>{@code
 * ReportListener alerts = page -> {
 *   if (page.isNew()) {
 *     System.err.println(page);
 *   }
 * };
 * }</pre>
 */
@FunctionalInterface
public interface ReportListener {
  /**
   * Takes one page. All calls come from one thread of the filter's own, so no response waits.
   *
   * @param page what became of the page
   * @throws Exception for any reason: it is logged, and harms nothing
   */
  void onReport(PageReport page) throws Exception;
}
