package org.mondrianforest.aggregation;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.OptionalDouble;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.regression.ForestBuilder;
import org.mondrianforest.regression.Learner;
import org.mondrianforest.regression.MondrianForest;
import org.mondrianforest.regression.Regressor;

/**
 * The paper's adaptive estimator ĝ<sub>n</sub>: a mixture of two Mondrian forests, whose lifetimes
 * {@link Star} picks from a geometric grid. All the candidates are prunings of one set of trees.
 *
 * <p>The strict form is the paper's: the trees hold the first half of the rows, and the second half
 * chooses. The practical form shuffles, runs the grid on until cells hold single rows, and grows
 * the chosen mixture on all the rows.
 *
 * <pre>{@code
 * AdaptiveForest forest = AdaptiveForest.builder().fit(x, y);
 * double lifetime = forest.adaptation().bestLifetime();
 * }</pre>
 */
public final class AdaptiveForest implements Regressor {

  private final MondrianForest mixture;
  private final Adaptation adaptation;

  private AdaptiveForest(MondrianForest mixture, Adaptation adaptation) {
    this.mixture = mixture;
    this.adaptation = adaptation;
  }

  /** Returns a builder with the default settings. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the two lifetimes, their weight, and each candidate's risk. */
  public Adaptation adaptation() {
    return adaptation;
  }

  /** Returns M. */
  public int trees() {
    return mixture.trees();
  }

  @Override
  public Schema schema() {
    return mixture.schema();
  }

  @Override
  public int outputs() {
    return mixture.outputs();
  }

  @Override
  public double[] predict(Table table) {
    return mixture.predict(table);
  }

  /** Fits adaptive forests. In the strict form the default number of trees is ⌈n^(2/d)⌉. */
  public static final class Builder extends ForestBuilder<Builder>
      implements Learner<AdaptiveForest> {

    private OptionalDouble margin = OptionalDouble.empty();

    private Builder() {}

    @Override
    protected Builder self() {
      return this;
    }

    /** Sets ε: only validation rows in [ε, 1 − ε]^d count. The default is 0, or 0.05 if strict. */
    @CanIgnoreReturnValue
    public Builder margin(double value) {
      margin = OptionalDouble.of(StarEstimator.checkMargin(value));
      return this;
    }

    @Override
    public AdaptiveForest fit(Table features, Targets targets) {
      StarEstimator.Fit fit = new StarEstimator(margin).fit(features, targets, settings());
      MondrianForest mixture = new MondrianForest(fit.ensemble(), settings().workers());
      return new AdaptiveForest(mixture, fit.adaptation());
    }
  }
}
