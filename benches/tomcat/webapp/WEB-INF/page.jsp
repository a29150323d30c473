<%-- A page with one error, so that it gets a panel. --%><%@ page contentType="text/html;charset=UTF-8" session="false"
%><!DOCTYPE html><html lang=en><title>Load</title><p id=a><p id=a><%
  int[] sizes = {10_000, 100_000, 1_000_000, 8_000_000};
  int size = sizes[Integer.parseInt(request.getPathInfo().substring(1)) % sizes.length];
  String row = "<p class=\"row\">A line about a book, with <a href=\"/books/1\">its page</a> and "
      + "<em>a short review</em> that fills the rest of it.</p>\n";
  for (int left = size / row.length(); left > 0; left--) {
    out.write(row);
  }
%></body></html>