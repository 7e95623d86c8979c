package org.mondrianforest.message;

/** A setting is out of range, or conflicts with another. */
public final class SettingException extends IllegalArgumentException implements Message.Carrier {
  private static final long serialVersionUID = 1;

  private final Message message;

  private SettingException(Message message) {
    super(message.toString());
    this.message = message;
  }

  /** Throws one with a {@link Message}, unless a condition holds. */
  public static void check(boolean holds, String template, Object... arguments) {
    if (!holds) {
      throw new SettingException(Message.of(template, arguments));
    }
  }

  @Override
  public Message message() {
    return message;
  }
}
