package org.mondrianforest.classification;

import static com.google.common.base.Preconditions.checkArgument;

import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.regression.Learner;
import org.mondrianforest.regression.Regressor;

/**
 * The paper's plug-in classifier: it regresses the class indicators and takes the likeliest class.
 *
 * <pre>{@code
 * Classifier classifier = PlugInClassifier.fit(MondrianForest.builder().lifetime(8), x, labels);
 * }</pre>
 */
public final class PlugInClassifier implements Classifier {
  private final Regressor regressor;
  private final Classes classes;

  private PlugInClassifier(Regressor regressor, Classes classes) {
    this.regressor = regressor;
    this.classes = classes;
  }

  /** Plugs in a regressor that was fitted to {@link Classes#indicators}. */
  public static PlugInClassifier of(Regressor regressor, Classes classes) {
    int outputs = regressor.outputs();
    boolean fits = outputs == (classes.size() <= 2 ? 1 : classes.size());
    checkArgument(fits, "%s outputs are not the indicators of %s classes", outputs, classes.size());
    return new PlugInClassifier(regressor, classes);
  }

  /** Fits the labels of a column on all the columns of a table. */
  public static PlugInClassifier fit(Learner<?> learner, Table features, Column labels) {
    Classes classes = Classes.of(labels.asCategories().levels());
    return of(learner.fit(features, classes.indicators(labels)), classes);
  }

  /** Fits labels on rows of numbers. */
  public static PlugInClassifier fit(Learner<?> learner, double[][] x, String[] labels) {
    return fit(learner, Table.ofRows(x), CategoryColumn.of("y", labels));
  }

  @Override
  public Schema schema() {
    return regressor.schema();
  }

  @Override
  public Classes classes() {
    return classes;
  }

  @Override
  public Classifications predict(Table table) {
    return new Classifications(classes, regressor.predict(table));
  }
}
