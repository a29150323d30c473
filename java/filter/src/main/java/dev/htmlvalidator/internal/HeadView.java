package dev.htmlvalidator.internal;

import java.util.Collection;

/** What every callback can read of the head. */
abstract class HeadView {
  final Head head;

  HeadView(Head head) {
    this.head = head;
  }

  public final int status() {
    return head.status();
  }

  public final String header(String name) {
    Collection<String> values = head.values(name);
    return values.isEmpty() ? null : String.join(", ", values);
  }
}
