<%@ page contentType="text/html;charset=UTF-8" session="false" %><%@ include file="/WEB-INF/views/top.jspf" %>
<h1>Your account</h1>
<p>Only someone who has logged in sees this page, and its error.</p>
<a href="loans.jsp"><button>Show my loans</button></a>
</body>
</html>
