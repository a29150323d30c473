package example;

import dev.htmlvalidator.HtmlValidatorFilter;
import jakarta.servlet.DispatcherType;
import java.util.EnumSet;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.core.Ordered;

/** A small library whose pages are checked. */
@SpringBootApplication
public class Application {
  public static void main(String[] arguments) {
    SpringApplication.run(Application.class, arguments);
  }

  @Bean
  FilterRegistrationBean<HtmlValidatorFilter> htmlValidator(
      @Value("${pages.validation:annotate}") String mode) {
    var filter = new FilterRegistrationBean<>(new HtmlValidatorFilter());
    filter.addInitParameter("mode", mode);
    filter.setDispatcherTypes(EnumSet.allOf(DispatcherType.class));
    filter.setOrder(Ordered.HIGHEST_PRECEDENCE);
    return filter;
  }
}
