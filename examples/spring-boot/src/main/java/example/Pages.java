package example;

import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.servlet.ModelAndView;

@Controller
class Pages {
  private static final List<String> BOOKS = List.of("Thérèse Raquin", "雪国");

  @GetMapping("/")
  ModelAndView home() {
    return new ModelAndView("home", Map.of("books", BOOKS));
  }

  /** Its template repeats an id, which only shows once there are two books. */
  @GetMapping("/loans")
  ModelAndView loans() {
    return new ModelAndView("loans", Map.of("books", BOOKS));
  }

  @GetMapping("/loans/later")
  Callable<ModelAndView> loansFromAnotherThread() {
    return this::loans;
  }

  /** A string goes through the stream with a length, where a template goes through the writer. */
  @GetMapping(path = "/hours", produces = MediaType.TEXT_HTML_VALUE)
  @ResponseBody
  String hours() {
    return "<!DOCTYPE html><html lang=en><title>Hours</title><center>9 to 5</center>";
  }

  @GetMapping("/books")
  @ResponseBody
  List<String> books() {
    return BOOKS;
  }
}
