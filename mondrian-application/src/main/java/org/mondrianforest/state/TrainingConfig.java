package org.mondrianforest.state;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSortedMap;
import java.util.Map;
import java.util.OptionalInt;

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

  public TrainingConfig {
    tags = ImmutableSortedMap.copyOf(tags);
    checkArgument(budget > 0, "the memory budget must be positive, not %s", budget);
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
