package org.mondrianforest.cli;

import com.google.common.base.CaseFormat;
import org.mondrianforest.Internal;
import org.mondrianforest.message.Setting;

/** Maps the settings named in the library's messages to command-line flags. */
@Internal
public final class Flags {
  private Flags() {}

  /** Returns the flag of a setting. */
  public static String of(Setting setting) {
    String flag = "--" + CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.LOWER_HYPHEN, setting.name());
    return switch (setting) {
      case HEAP -> "JAVA_OPTS=-Xmx8g";
      case TRAIN -> "train";
      case RESUME -> "stream --resume";
      // The last word of these is the flag's value.
      case TASK_REGRESSION, TASK_CLASSIFICATION, METHOD_PLAIN, METHOD_STAR -> withValue(flag);
      case DECIMAL_POINT, DECIMAL_COMMA, DATE_ORDER_DMY, DATE_ORDER_MDY -> withValue(flag);
      default -> flag;
    };
  }

  private static String withValue(String flag) {
    return flag.replaceFirst("-(\\w+)$", " $1");
  }
}
