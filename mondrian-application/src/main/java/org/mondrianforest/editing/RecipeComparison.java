package org.mondrianforest.editing;

import com.google.common.base.Ascii;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.mondrianforest.data.Schema;
import org.mondrianforest.naming.Words;
import org.mondrianforest.random.SeededSource;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.space.Axis;
import org.mondrianforest.state.ModelState;

/** Says how the recipes of two models differ. */
public final class RecipeComparison {
  private final List<String> differences = new ArrayList<>();

  private RecipeComparison() {}

  /** Returns each difference in words, or none if the models can be merged. */
  public static List<String> differences(ModelState one, ModelState other) {
    RecipeComparison found = new RecipeComparison();
    found.compare("target", one, other, state -> state.roles().target());
    found.compare("task", one, other, state -> Ascii.toLowerCase(state.roles().task().name()));
    found.compare("weight column", one, other, state -> state.roles().weight().orElse("none"));
    found.compare(
        "method",
        one,
        other,
        state ->
            (state.recipe().strict() ? "strict " : "")
                + Ascii.toLowerCase(state.config().method().name()));
    found.compare(
        "seed",
        one,
        other,
        state ->
            state.recipe().source() instanceof SeededSource seeded
                ? seeded.seed()
                : state.recipe().source());
    found.compare("trees", one, other, state -> state.recipe().trees());
    found.compare("lifetime", one, other, state -> state.recipe().lifetime());
    found.note(
        one.config().budget() != other.config().budget(),
        "memory ("
            + Words.bytes(one.config().budget())
            + " and "
            + Words.bytes(other.config().budget())
            + ")");
    found.compareInputs(one, other);
    if (found.differences.isEmpty()) {
      Recipe recipe = one.recipe();
      boolean corrects = recipe.stages().stream().anyMatch(Stage::corrects);
      found.note(
          !recipe.stages().equals(other.recipe().stages())
              || !recipe.calibration().equals(other.recipe().calibration())
              || (corrects && recipe.rowWeight() != other.recipe().rowWeight()),
          "the shrinkage and weights that were tuned");
    }
    return found.differences;
  }

  private void compareInputs(ModelState one, ModelState other) {
    List<Schema.Field> fields = one.recipe().schema().fields();
    List<Schema.Field> others = other.recipe().schema().fields();
    if (!fields.equals(others)
        || !one.roles().booleanColumns().equals(other.roles().booleanColumns())) {
      List<String> odd =
          Sets.symmetricDifference(new LinkedHashSet<>(fields), new LinkedHashSet<>(others))
              .stream()
              .map(Schema.Field::name)
              .distinct()
              .toList();
      differences.add(
          odd.isEmpty()
              ? "the order or the kind of the columns"
              : "the columns (" + Words.list(odd) + ")");
      return;
    }
    List<String> scaled =
        Sets.symmetricDifference(axes(one), axes(other)).stream()
            .map(axis -> fields.get(axis.column()).name())
            .distinct()
            .toList();
    note(!scaled.isEmpty(), "the scales learned for " + Words.list(scaled));
  }

  private static Set<Axis> axes(ModelState state) {
    return new LinkedHashSet<>(state.recipe().stages().get(0).space().axes());
  }

  private void compare(
      String name, ModelState one, ModelState other, Function<ModelState, Object> part) {
    note(
        !part.apply(one).equals(part.apply(other)),
        name + " (" + part.apply(one) + " and " + part.apply(other) + ")");
  }

  private void note(boolean differs, String words) {
    if (differs) {
      differences.add(words);
    }
  }
}
