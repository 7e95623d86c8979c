package org.mondrianforest.state;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSortedMap;
import java.util.Map;
import java.util.OptionalInt;
import org.mondrianforest.message.Words;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What the user asked for, as against what training then chose.
 *
 * @param method the estimator, with its own settings
 * @param trees how many trees, if given
 * @param budget the bytes that the model may take
 * @param tags the user's own notes
 */
public record TrainingConfig(
    MethodSpec method, OptionalInt trees, long budget, Map<String, String> tags) {
  private static final long DEFAULT_BUDGET = 2L << 30;
  private static final Logger log = LoggerFactory.getLogger(TrainingConfig.class);

  public TrainingConfig {
    tags = ImmutableSortedMap.copyOf(tags);
    checkArgument(budget > 0, "the memory budget must be positive, not %s", budget);
  }

  /** Returns the budget for a user who gives none, with a note if Java's heap makes it small. */
  public static long defaultBudget() {
    long share = Runtime.getRuntime().maxMemory() / 5 * 2;
    if (share >= DEFAULT_BUDGET) {
      return DEFAULT_BUDGET;
    }
    long budget = Long.highestOneBit(share);
    log.info(
        "the memory budget is {}, not {}, as Java's heap is small",
        Words.bytes(budget),
        Words.bytes(DEFAULT_BUDGET));
    return budget;
  }

  /** Returns these settings with more tags, which replace any of the same key. */
  public TrainingConfig tagged(Map<String, String> more) {
    return new TrainingConfig(
        method,
        trees,
        budget,
        ImmutableMap.<String, String>builder().putAll(tags).putAll(more).buildKeepingLast());
  }
}
