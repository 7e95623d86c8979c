package org.mondrianforest.cli.python;

import java.util.List;
import org.mondrianforest.Internal;
import org.mondrianforest.Progress;
import org.mondrianforest.conformal.Uncertainty;
import org.mondrianforest.data.Table;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.MondrianClassifier;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.prediction.ModelRuntime;

/** What Python asks of a model beyond its public methods. */
@Internal
public final class Models {
  private Models() {}

  /** Returns a model, with any trees that it has grown, on so many threads. */
  public static Model onThreads(Model model, int threads) {
    return model.runtime().workers().threads() == threads
        ? model
        : model.withExecutor(new Workers(threads, Progress.NONE).executor(), threads);
  }

  /** Tells, for one row after another, whether each class is in its label set. */
  public static boolean[] labelSets(MondrianClassifier model, Table rows, double level) {
    ModelRuntime runtime = model.runtime();
    List<List<String>> sets =
        runtime
            .uncertainty()
            .sets(runtime.features(rows), model.predict(rows), Uncertainty.checkLevel(level));
    int classes = model.classes().size();
    boolean[] members = new boolean[Math.multiplyExact(sets.size(), classes)];
    for (int row = 0; row < sets.size(); row++) {
      for (String label : sets.get(row)) {
        members[row * classes + model.classes().indexOf(label)] = true;
      }
    }
    return members;
  }
}
