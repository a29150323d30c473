<%@ page contentType="text/html;charset=UTF-8" session="false" %><%@ include file="/WEB-INF/views/top.jspf" %>
<h1>Log in</h1>
<form method="post" action="account">
  <label>Password (it is <code>demo</code>): <input type="password" name="password" required></label>
  <button>Log in</button>
</form>
</body>
</html>
