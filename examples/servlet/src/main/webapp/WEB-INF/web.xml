<?xml version="1.0" encoding="UTF-8"?>
<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="https://jakarta.ee/xml/ns/jakartaee https://jakarta.ee/xml/ns/jakartaee/web-app_5_0.xsd"
         version="5.0">

  <!-- These two entries are all that the validator needs. -->
  <filter>
    <filter-name>html-validator</filter-name>
    <filter-class>dev.htmlvalidator.HtmlValidatorFilter</filter-class>
    <async-supported>true</async-supported>
  </filter>
  <filter-mapping>
    <filter-name>html-validator</filter-name>
    <url-pattern>/*</url-pattern>
    <dispatcher>REQUEST</dispatcher>
    <dispatcher>FORWARD</dispatcher>
    <dispatcher>ERROR</dispatcher>
    <dispatcher>ASYNC</dispatcher>
  </filter-mapping>

  <!-- The four uses of the buffering layer. -->
  <filter>
    <filter-name>length</filter-name>
    <filter-class>dev.htmlvalidator.BufferingFilter</filter-class>
  </filter>
  <filter-mapping>
    <filter-name>length</filter-name>
    <url-pattern>/buffering/length</url-pattern>
  </filter-mapping>
  <filter>
    <filter-name>snippet</filter-name>
    <filter-class>example.buffering.SnippetFilter</filter-class>
    <init-param>
      <param-name>contentTypes</param-name>
      <param-value>text/html</param-value>
    </init-param>
  </filter>
  <filter-mapping>
    <filter-name>snippet</filter-name>
    <url-pattern>/buffering/index.html</url-pattern>
  </filter-mapping>
  <filter>
    <filter-name>digest</filter-name>
    <filter-class>example.buffering.DigestFilter</filter-class>
  </filter>
  <filter-mapping>
    <filter-name>digest</filter-name>
    <url-pattern>/buffering/digest</url-pattern>
  </filter-mapping>
  <filter>
    <filter-name>log</filter-name>
    <filter-class>example.buffering.LogFilter</filter-class>
  </filter>
  <filter-mapping>
    <filter-name>log</filter-name>
    <url-pattern>/buffering/logged</url-pattern>
  </filter-mapping>

  <servlet>
    <servlet-name>account</servlet-name>
    <servlet-class>example.AccountServlet</servlet-class>
  </servlet>
  <servlet-mapping>
    <servlet-name>account</servlet-name>
    <url-pattern>/account</url-pattern>
  </servlet-mapping>
  <servlet>
    <servlet-name>order</servlet-name>
    <servlet-class>example.OrderServlet</servlet-class>
  </servlet>
  <servlet-mapping>
    <servlet-name>order</servlet-name>
    <url-pattern>/order</url-pattern>
  </servlet-mapping>
  <servlet>
    <servlet-name>table</servlet-name>
    <servlet-class>example.buffering.TableServlet</servlet-class>
  </servlet>
  <servlet-mapping>
    <servlet-name>table</servlet-name>
    <url-pattern>/buffering/length</url-pattern>
    <url-pattern>/buffering/digest</url-pattern>
    <url-pattern>/buffering/logged</url-pattern>
  </servlet-mapping>
</web-app>
