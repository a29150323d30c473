package dev.htmlvalidator.app;

import dev.htmlvalidator.Finding;
import dev.htmlvalidator.PageReport;
import dev.htmlvalidator.Report;
import dev.htmlvalidator.ReportListener;
import java.util.logging.Logger;

/** Logs what it hears. The end of a page's path can make it throw, or hang until interrupted. */
public final class LoggingListener implements ReportListener {
  public LoggingListener() {}

  @Override
  public void onReport(PageReport page) throws InterruptedException {
    Object detail =
        page.report().isPresent()
            ? page.report().get().findings().stream().map(Finding::rule).toList()
            : page.reason().orElseThrow();
    Logger log = Logger.getLogger("listener");
    log.info(
        "Heard %s %s route=%s view=%s %d %s new=%b %s"
            .formatted(
                page.method(),
                page.path(),
                page.route(),
                page.view().orElse("none"),
                page.httpStatus(),
                page.status(),
                page.isNew(),
                detail));
    page.report().flatMap(Report::validator).ifPresent(name -> log.info("Checked by " + name));
    page.report().flatMap(Report::standInReason).ifPresent(why -> log.info("Stood in: " + why));
    if (page.path().endsWith("/throw")) {
      throw new AssertionError("The listener fails on purpose.");
    } else if (page.path().endsWith("/hang")) {
      Thread.sleep(Long.MAX_VALUE);
    }
  }
}
