/**
 * What the {@code jakarta.servlet} and {@code javax.servlet} filters share. It is not public API,
 * and any release may change it.
 */
package dev.htmlvalidator.internal;
