package org.mondrianforest.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.google.common.base.Ascii;
import java.nio.ByteBuffer;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** An answer to a request. */
record Reply(int status, String type, byte[] body) {
  static Reply json(byte[] body) {
    return new Reply(HttpStatus.OK_200, "application/json", body);
  }

  /** Returns an error, with the keys that MLflow's has. */
  static Reply error(int status, String message) {
    String code = Ascii.toUpperCase(HttpStatus.getMessage(status)).replace(' ', '_');
    String body =
        JsonNodeFactory.instance.objectNode().put("error_code", code).put("message", message)
            + "\n";
    return new Reply(status, "application/json", body.getBytes(UTF_8));
  }

  void writeTo(Response response, Callback callback) {
    response.setStatus(status);
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, type);
    response.getHeaders().put("X-Content-Type-Options", "nosniff");
    response.write(true, ByteBuffer.wrap(body), callback);
  }
}
