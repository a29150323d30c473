/**
 * Checks HTML pages. The filters in this package are for {@code jakarta.servlet}.
 *
 * <p>{@link dev.htmlvalidator.Checker} checks a page in a test, and needs no Servlet API.
 */
package dev.htmlvalidator;
