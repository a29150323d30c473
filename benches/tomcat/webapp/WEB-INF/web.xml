<?xml version="1.0" encoding="UTF-8"?>
<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee" version="5.0">
  <filter>
    <filter-name>validator</filter-name>
    <filter-class>dev.htmlvalidator.HtmlValidatorFilter</filter-class>
  </filter>
  <filter-mapping>
    <filter-name>validator</filter-name>
    <url-pattern>/page/*</url-pattern>
    <url-pattern>/download</url-pattern>
  </filter-mapping>
  <filter>
    <filter-name>length</filter-name>
    <filter-class>dev.htmlvalidator.BufferingFilter</filter-class>
  </filter>
  <filter-mapping>
    <filter-name>length</filter-name>
    <url-pattern>/buffered</url-pattern>
  </filter-mapping>

  <!-- Compiled at start-up, so that the compiler's memory is not counted as the filter's. -->
  <servlet>
    <servlet-name>page</servlet-name>
    <jsp-file>/WEB-INF/page.jsp</jsp-file>
    <load-on-startup>1</load-on-startup>
  </servlet>
  <servlet-mapping>
    <servlet-name>page</servlet-name>
    <url-pattern>/page/*</url-pattern>
  </servlet-mapping>
  <servlet>
    <servlet-name>gigabyte</servlet-name>
    <jsp-file>/WEB-INF/gigabyte.jsp</jsp-file>
    <load-on-startup>1</load-on-startup>
  </servlet>
  <servlet-mapping>
    <servlet-name>gigabyte</servlet-name>
    <url-pattern>/download</url-pattern>
    <url-pattern>/buffered</url-pattern>
  </servlet-mapping>
</web-app>
