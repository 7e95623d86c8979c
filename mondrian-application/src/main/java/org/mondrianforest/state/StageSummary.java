package org.mondrianforest.state;

import java.util.List;
import org.mondrianforest.recipe.Stage;

/**
 * One stage of a model of the default method, as a report shows it.
 *
 * @param name forest, kernel, network, correction, or "trend", which is the released name of
 *     boosted trees
 * @param weight its factor in the answer; those of the stages that learn the targets sum to 1
 * @param trees how many trees it has
 */
public record StageSummary(String name, double weight, int trees) {
  /** Returns the stages that a model answers with. The paper's estimators and streams list none. */
  public static List<StageSummary> of(ModelState state) {
    if (!(state.config().method() instanceof MethodSpec.Auto)
        || state.contents() instanceof StreamContents) {
      return List.of();
    }
    return state.contents().inUse(state.recipe()).stages().stream().map(StageSummary::of).toList();
  }

  private static StageSummary of(Stage stage) {
    String name = stage.corrects() ? "correction" : stage.kind();
    return new StageSummary(name, stage.weight(), stage.trees());
  }
}
