<%@ page contentType="text/html;charset=UTF-8" session="false" %><%@ include file="/WEB-INF/views/top.jspf" %>
<h1>Welcome</h1>
<p>This page is valid, so it arrives exactly as it was sent. These are not:</p>
<ul>
  <li>The <a href="loans.jsp">loans</a> are a JSP whose loop repeats an id.</li>
  <li>The <a href="hours.html">opening hours</a> are a static file.</li>
  <li>The <a href="account">account</a> is behind a login.</li>
  <li>The answer to the form below is broken too.</li>
</ul>
<p>What is not HTML, such as <a href="books.json">this JSON</a>, is left alone.
The <a href="buffering/index.html">buffering layer</a> has examples of its own.</p>
<form method="post" action="order">
  <label>Order a book: <input name="item" value="Middlemarch" required></label>
  <button>Order</button>
</form>
</body>
</html>
