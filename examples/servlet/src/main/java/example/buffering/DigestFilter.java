package example.buffering;

import dev.htmlvalidator.BufferedResponse;
import dev.htmlvalidator.BufferingFilter;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;

/** Sets a header that depends on the finished body. */
public final class DigestFilter extends BufferingFilter {
  @Override
  protected void onComplete(HttpServletRequest request, BufferedResponse response)
      throws IOException {
    MessageDigest hash = sha256();
    response.openStream().transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), hash));
    String digest = Base64.getEncoder().encodeToString(hash.digest());
    response.setHeader("Content-Digest", "sha-256=:" + digest + ":");
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
