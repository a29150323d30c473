package dev.htmlvalidator;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;

/** Tells the exchange when the request becomes asynchronous. */
final class CapturedRequest extends HttpServletRequestWrapper {
  private final Exchange exchange;

  CapturedRequest(HttpServletRequest request, Exchange exchange) {
    super(request);
    this.exchange = exchange;
  }

  @Override
  public AsyncContext startAsync() {
    return exchange.started(super.startAsync());
  }

  @Override
  public AsyncContext startAsync(ServletRequest request, ServletResponse response) {
    return exchange.started(super.startAsync(request, response));
  }

  @Override
  public AsyncContext getAsyncContext() {
    return exchange.standIn(super.getAsyncContext());
  }
}
