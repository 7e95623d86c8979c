package org.mondrianforest.io.text;

import com.google.common.base.Ascii;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mondrianforest.message.Setting;
import org.mondrianforest.message.SettingException;

/** Reads sizes as people type them. */
public final class ByteSizes {
  private static final Pattern SIZE =
      Pattern.compile("(?i)(\\d{1,15}(?:\\.\\d+)?) ?([KMGT]?)(?:I?B)?");

  private ByteSizes() {}

  /** Reads a memory budget such as 256M. */
  public static long parse(String size) {
    return parse(size, Setting.MEMORY);
  }

  /** Reads the size that was given for a {@link Setting}, or for something with a name. */
  public static long parse(String size, Object setting) {
    Matcher parts = SIZE.matcher(size);
    SettingException.check(
        parts.matches(), "%s takes a size such as 256M or 2G, not '%s'", setting, size);
    int unit = parts.group(2).isEmpty() ? 0 : 1 + "KMGT".indexOf(Ascii.toUpperCase(parts.group(2)));
    return (long) Math.scalb(Double.parseDouble(parts.group(1)), 10 * unit);
  }
}
