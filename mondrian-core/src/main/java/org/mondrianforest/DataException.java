package org.mondrianforest;

import org.jspecify.annotations.Nullable;
import org.mondrianforest.message.Message;

/** A table or a file cannot be used. The message names the place and the cause, for a user. */
public final class DataException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private @Nullable Message worded;

  /** Creates an exception with a message that can be shown as it is. */
  public DataException(String message) {
    super(message);
  }

  /** Creates an exception with a message that can be shown as it is, and its cause. */
  public DataException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Returns an exception whose message may suggest settings. */
  @Internal
  public static DataException of(String template, Object... arguments) {
    Message message = Message.of(template, arguments);
    DataException error = new DataException(message.toString());
    error.worded = message;
    return error;
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }

  /** Tells whether an error lies in the user's data or settings, and so is no bug. */
  @Internal
  public static boolean isExpected(Throwable error) {
    return error instanceof DataException || error instanceof IllegalArgumentException;
  }

  /** Returns the message of any exception, with its settings not yet worded. */
  @Internal
  public static Message messageOf(Throwable error) {
    if (error instanceof DataException data && data.worded != null) {
      return data.worded;
    }
    return error instanceof Message.Carrier carrier
        ? carrier.message()
        : Message.of("%s", String.valueOf(error.getMessage()));
  }
}
