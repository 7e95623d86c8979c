package org.mondrianforest.prediction;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.math.Stats;
import java.util.Optional;
import org.mondrianforest.classification.Classes;
import org.mondrianforest.classification.Classifications;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.state.ModelState;

/**
 * A threshold, applied to a model's classes.
 *
 * @param positive the place of the positive class
 * @param threshold the probability from which it is answered
 */
public record Decision(int positive, double threshold) {
  /** Checks that the model has two classes, and finds the positive one. */
  public static Decision of(ModelRuntime model, Optional<String> positive, double threshold) {
    TargetEncoding encoding = model.state().encoding();
    checkArgument(
        encoding.labels().size() == 2,
        "a threshold and a positive class are for two classes, and this model predicts %s",
        encoding.labels().isEmpty() ? "a number" : "one of " + encoding.labels().size());
    Classes classes = ((TargetEncoding.Labelled) encoding).classes();
    int place = positive.map(classes::placeOf).orElseGet(() -> positiveClass(model));
    return new Decision(place, threshold);
  }

  /** Returns the place of the class that training named as positive, or else of the rarer. */
  public static int positiveClass(ModelRuntime model) {
    ModelState state = model.state();
    return state
        .roles()
        .rules()
        .positive()
        .map(state.encoding().labels()::indexOf)
        .filter(place -> place >= 0)
        .orElseGet(() -> rarerClass(model));
  }

  /**
   * Returns the place of the rarer of a model's two classes. A model that did not record it goes by
   * its rows, or by its answers.
   */
  public static int rarerClass(ModelRuntime model) {
    ModelState state = model.state();
    TargetEncoding encoding = state.encoding();
    return state
        .metadata()
        .rarerClass()
        .or(() -> state.contents().keptRows().flatMap(encoding::rarerClass))
        .map(encoding.labels()::indexOf)
        .filter(place -> place >= 0)
        .orElseGet(() -> Stats.meanOf(model.estimateQuietly(Background.of(model))) > 0.5 ? 0 : 1);
  }

  /** Returns a model's answers under a decision, or under the plug-in rule if there is none. */
  public static Classifications apply(Optional<Decision> decision, Classifications answers) {
    return decision.map(rule -> answers.deciding(rule.positive, rule.threshold)).orElse(answers);
  }
}
