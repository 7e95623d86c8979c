package org.mondrianforest.io.text;

import java.io.IOException;
import org.mondrianforest.message.Message;

/** Bytes cannot be decoded as text, and naming their encoding may help. */
final class EncodingException extends IOException implements Message.Carrier {
  private static final long serialVersionUID = 1;

  private final Message message;

  EncodingException(String template, Object... arguments) {
    super(Message.of(template, arguments).toString());
    message = Message.of(template, arguments);
  }

  @Override
  public Message message() {
    return message;
  }
}
