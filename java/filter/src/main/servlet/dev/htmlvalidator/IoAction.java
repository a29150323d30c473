package dev.htmlvalidator;

import java.io.IOException;

interface IoAction {
  void run() throws IOException;
}
