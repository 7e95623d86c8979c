package org.mondrianforest.message;

import com.google.common.base.Strings;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Text for a user that may suggest settings. Each %s in the template stands for an argument, which
 * is a string, a {@link Setting} or another message. Users' own text goes in the arguments.
 */
public record Message(String template, List<Object> arguments) implements Serializable {
  /** An exception that keeps its message in this form. */
  public interface Carrier {
    /** Returns the message, with its settings not yet worded. */
    Message message();
  }

  /** Returns a message. An argument of any other type is turned into a string. */
  public static Message of(String template, Object... arguments) {
    UnaryOperator<Object> normalise =
        part -> part instanceof Setting || part instanceof Message ? part : part.toString();
    return new Message(template, Arrays.stream(arguments).map(normalise).toList());
  }

  /** Returns the text, with each setting worded by a function. */
  public String text(Function<Setting, String> wording) {
    return Strings.lenientFormat(
        template, arguments.stream().map(part -> word(part, wording)).toArray());
  }

  /** Words a setting or a message, and returns anything else as it is. */
  public static Object word(Object part, Function<Setting, String> wording) {
    if (part instanceof Message message) {
      return message.text(wording);
    }
    return part instanceof Setting setting ? wording.apply(setting) : part;
  }

  @Override
  public String toString() {
    return text(Setting::toString);
  }
}
