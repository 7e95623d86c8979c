package org.mondrianforest.rows;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.regex.Pattern;
import org.mondrianforest.data.NumberColumn;

/**
 * Which numeric targets a model leaves out, as training decided.
 *
 * @param codes the values that stand for a missing one, in order
 * @param least a lower target looks like a mistake; it may be minus infinity
 * @param greatest so does a higher one
 */
public record OutlierRule(List<Double> codes, double least, double greatest) {
  /** Leaves out nothing. */
  public static final OutlierRule NONE =
      new OutlierRule(List.of(), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Nines, as in -999 or 9999.9, survey codes such as 997, and the ends of the integer types. */
  private static final Pattern CODE =
      Pattern.compile("-?(9+[789](\\.9+)?|999\\.25|3276[78]|65535|214748364[78])");

  public OutlierRule {
    codes = ImmutableList.sortedCopyOf(codes);
    checkArgument(least <= greatest, "the limits of the target are out of order");
  }

  /** Tells whether a number is one that people use for a missing value. */
  public static boolean looksLikeCode(double value) {
    return Math.abs(value) >= 97 && CODE.matcher(NumberColumn.spell(value)).matches();
  }

  /** Tells whether a target lies beyond the limits. */
  public boolean isFar(double target) {
    return target < least || target > greatest;
  }

  /** Returns this rule without its limits. */
  public OutlierRule codesOnly() {
    return new OutlierRule(codes, NONE.least, NONE.greatest);
  }
}
