package dev.htmlvalidator.internal;

import dev.htmlvalidator.PageReport;
import dev.htmlvalidator.Report;
import java.util.Locale;
import java.util.Optional;

/** A copy of what the core knows of a page, in the order that {@code site.rs} writes it. */
final class NativePageReport implements PageReport {
  private final String method;
  private final String path;
  private final String route;
  private final String view;
  private final int httpStatus;
  private final Status status;
  private final boolean isNew;
  private final String text;
  private final String reason;
  private final Report report;

  NativePageReport(Fields.Reader fields) {
    method = fields.text();
    path = fields.text();
    route = fields.text();
    view = fields.text();
    httpStatus = fields.number();
    status = Status.valueOf(fields.text().toUpperCase(Locale.ROOT));
    isNew = Boolean.parseBoolean(fields.text());
    text = fields.text();
    reason = fields.text();
    report = status == Status.UNCHECKED ? null : NativeReport.read(fields);
  }

  @Override
  public String method() {
    return method;
  }

  @Override
  public String path() {
    return path;
  }

  @Override
  public String route() {
    return route;
  }

  @Override
  public Optional<String> view() {
    return view.isEmpty() ? Optional.empty() : Optional.of(view);
  }

  @Override
  public int httpStatus() {
    return httpStatus;
  }

  @Override
  public Status status() {
    return status;
  }

  @Override
  public Optional<Report> report() {
    return Optional.ofNullable(report);
  }

  @Override
  public Optional<String> reason() {
    return reason.isEmpty() ? Optional.empty() : Optional.of(reason);
  }

  @Override
  public boolean isNew() {
    return isNew;
  }

  @Override
  public String toString() {
    return text;
  }
}
