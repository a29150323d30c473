<%@ page contentType="text/html;charset=UTF-8" session="false" %><%@ include file="/WEB-INF/views/top.jspf" %>
<h1>On loan</h1>
<ol>
<% for (String title : new String[] {"Emma", "Ulysses"}) { %>
  <li id="book"><%= title %></li>
<% } %>
</ol>
<p>Due: <div class="date">next Monday</div></p>
</body>
</html>
