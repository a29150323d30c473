<%@ page contentType="application/octet-stream" session="false" %><%
  String chunk = "7".repeat(50_000);
  for (int left = 1_000_000_000 / chunk.length(); left > 0; left--) {
    out.write(chunk);
  }
%>