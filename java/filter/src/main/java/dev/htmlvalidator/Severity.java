package dev.htmlvalidator;

/** How much a finding matters. Errors compare greater than warnings. Constants may be added. */
public enum Severity {
  /** Allowed, but probably a mistake or needless. */
  WARNING,

  /** Against the standard. */
  ERROR
}
