<%@ page contentType="text/html;charset=UTF-8" pageEncoding="UTF-8" session="false" %><!DOCTYPE html>
<html lang="en">
<head><title>JSP</title></head>
<body>
<p id="a">Crème brûlée, 日本語</p>
<% String action = String.valueOf(request.getParameter("then")); %>
<% if (action.equals("include")) { %><jsp:include page="/script" flush="true"/><% } %>
<% if (action.equals("forward")) { %><jsp:forward page="/script"/><% } %>
<% if (action.equals("forward-in-include")) { %><jsp:include page="/page.jsp?then=forward"/><% } %>
<% if (action.equals("throw")) { throw new IllegalStateException("The JSP fails on purpose."); } %>
<% if (action.equals("go-on")) { for (int i = 0; i < 5000; i++) { %><p>Ünïcödé <%= i %></p><% } } %>
<% if (!action.equals("end")) { %><p id="a">Again</p><% } %>
</body>
</html>
