package org.mondrianforest.server;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.DataException;
import org.mondrianforest.data.JavaValues;
import org.mondrianforest.message.Words;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.MondrianClassifier;
import org.mondrianforest.model.Predictions;
import org.mondrianforest.model.Threshold;

/**
 * What a request wants beside the answers.
 *
 * @param predictions the columns of {@code predict}
 * @param explains whether it also wants the effect of each column
 * @param explained the class to explain, unless that is each row's likeliest
 */
record Params(Predictions predictions, boolean explains, OptionalInt explained) {
  private static final ImmutableList<String> NAMES =
      ImmutableList.of("interval", "quantiles", "threshold", "positive", "explain");

  /** A null is the same as no value. */
  static Params of(Model model, Map<String, @Nullable Object> given) {
    for (String name : given.keySet()) {
      checkArgument(
          NAMES.contains(name),
          "there is no param '%s'; they are %s",
          Words.brief(name),
          String.join(", ", NAMES));
    }
    Function<String, Optional<Object>> param = name -> Optional.ofNullable(given.get(name));
    Predictions plain = Predictions.of(model);
    Predictions ranged =
        param
            .apply("interval")
            .map(level -> plain.withInterval(number(level, "interval")))
            .orElse(plain);
    Predictions all =
        param
            .apply("quantiles")
            .map(shares -> ranged.withQuantiles(quantiles(shares)))
            .orElse(ranged);
    Optional<String> positive = param.apply("positive").map(JavaValues::text);
    Optional<Object> threshold = param.apply("threshold");
    OptionalInt explained = OptionalInt.empty();
    if (threshold.isPresent() || positive.isPresent()) {
      double level = number(threshold.orElse(0.5), "threshold");
      all =
          all.withThreshold(
              positive
                  .map(label -> Threshold.of(level, label))
                  .orElseGet(() -> Threshold.of(level)));
      explained = OptionalInt.of(all.request().decision().orElseThrow().positive());
    }
    Object explain = param.apply("explain").orElse(false);
    if (explain instanceof Boolean wanted) {
      return new Params(all, wanted, explained);
    }
    if (!(explain instanceof String label && model instanceof MondrianClassifier classifier)) {
      throw new DataException(
          "the param explain must be true or false; or, for classes, the label of one");
    }
    return new Params(all, true, OptionalInt.of(classifier.classes().placeOf(label)));
  }

  private static double[] quantiles(Object value) {
    List<?> shares = value instanceof List<?> several ? several : List.of(value);
    return shares.stream().mapToDouble(share -> number(share, "quantiles")).toArray();
  }

  private static double number(@Nullable Object value, String name) {
    if (!(value instanceof Number number)) {
      throw DataException.of(
          "the param %s takes a number, not '%s'", name, Words.brief(String.valueOf(value)));
    }
    return number.doubleValue();
  }
}
