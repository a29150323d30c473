/** Checks HTML pages. The filters in this package are for {@code jakarta.servlet}. */
package dev.htmlvalidator;
