/** The filters for {@code javax.servlet}, as in Tomcat 9 and Jetty 9. */
package dev.htmlvalidator.javax;
