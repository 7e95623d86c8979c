package org.mondrianforest.io.source;

import java.io.IOException;
import org.mondrianforest.message.Message;

/** A file cannot be read, and some setting may help. */
public final class ReadException extends IOException implements Message.Carrier {
  private static final long serialVersionUID = 1;

  private final Message message;

  /** Takes the parts of a {@link Message}. */
  public ReadException(String template, Object... arguments) {
    super(Message.of(template, arguments).toString());
    message = Message.of(template, arguments);
  }

  @Override
  public Message message() {
    return message;
  }
}
