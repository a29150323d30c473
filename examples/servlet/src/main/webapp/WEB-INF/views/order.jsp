<%@ page contentType="text/html;charset=UTF-8" session="false" %><%@ include file="/WEB-INF/views/top.jspf" %>
<h1>Thank you</h1>
<p>We will set <cite><em>${itemAsHtml}</cite></em> aside for you.</p>
</body>
</html>
