package org.mondrianforest;

/** A table or a file cannot be used. The message names the place and the cause, for a user. */
public final class DataException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Creates an exception with a message that can be shown as it is. */
  public DataException(String message) {
    super(message);
  }

  /** Creates an exception with a message that can be shown as it is, and its cause. */
  public DataException(String message, Throwable cause) {
    super(message, cause);
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
