package dev.htmlvalidator.app;

import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.websocket.DeploymentException;
import jakarta.websocket.Endpoint;
import jakarta.websocket.EndpointConfig;
import jakarta.websocket.MessageHandler;
import jakarta.websocket.Session;
import jakarta.websocket.server.ServerContainer;
import jakarta.websocket.server.ServerEndpointConfig;

/** A WebSocket at /echo that repeats each message. As a listener, it registers itself. */
public final class EchoSocket extends Endpoint implements ServletContextListener {
  @Override
  public void contextInitialized(ServletContextEvent event) {
    Object sockets = event.getServletContext().getAttribute(ServerContainer.class.getName());
    try {
      ((ServerContainer) sockets)
          .addEndpoint(ServerEndpointConfig.Builder.create(EchoSocket.class, "/echo").build());
    } catch (DeploymentException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void contextDestroyed(ServletContextEvent event) {}

  @Override
  public void onOpen(Session session, EndpointConfig config) {
    // Jetty 9 reads the type of the message from the class, so this cannot be a lambda.
    session.addMessageHandler(
        new MessageHandler.Whole<String>() {
          @Override
          public void onMessage(String text) {
            session.getAsyncRemote().sendText(text);
          }
        });
  }
}
