package dev.htmlvalidator.internal;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** One configured validator or buffering layer in the Rust core. The library must be loaded. */
public final class Core {
  static final List<String> REQUEST_HEADERS;
  static final List<String> RESPONSE_HEADERS;
  static final List<String> BODY_BOUND_HEADERS;

  static {
    Fields.Reader names = new Fields.Reader(Native.headerNames());
    REQUEST_HEADERS = names.list();
    RESPONSE_HEADERS = names.list();
    BODY_BOUND_HEADERS = names.list();
  }

  private final long handle;

  private Core(long handle) {
    this.handle = handle;
  }

  /** Throws for a bad option, with a message that names it. */
  public static Core validator(Map<String, String> params) throws IOException {
    return new Core(Native.openValidator(fields(params)));
  }

  /** Throws for a bad option, with a message that names it. */
  public static Core buffering(Map<String, String> params, boolean hasCallback) throws IOException {
    return new Core(Native.openBuffering(fields(params), hasCallback));
  }

  /** Whether a header describes the exact bytes of a body, and so must go if they change. */
  public static boolean isBodyBound(String name) {
    for (String known : BODY_BOUND_HEADERS) {
      if (known.equalsIgnoreCase(name)) {
        return true;
      }
    }
    return false;
  }

  public boolean isOff() {
    return handle == 0;
  }

  /** Returns null for a response that is to be left alone. The callback may be null. */
  public Capture begin(
      String method, String path, Function<String, String> header, Editor.Callback callback) {
    Fields.Writer request = new Fields.Writer().text(method).text(path);
    for (String name : REQUEST_HEADERS) {
      String value = header.apply(name);
      if (value != null) {
        request.text(name).text(value);
      }
    }
    return NativeCapture.begin(handle, request.toBytes(), callback);
  }

  public void close() {
    Native.closeFilter(handle);
  }

  private static byte[] fields(Map<String, String> params) {
    Fields.Writer fields = new Fields.Writer();
    params.forEach((name, value) -> fields.text(name).text(value));
    return fields.toBytes();
  }
}
