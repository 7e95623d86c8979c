package org.mondrianforest.editing;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.mondrianforest.data.Schema;
import org.mondrianforest.message.Words;
import org.mondrianforest.random.RandomSource;
import org.mondrianforest.random.SeededSource;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.rows.Grouping;
import org.mondrianforest.score.ScoredBy;
import org.mondrianforest.space.Axis;
import org.mondrianforest.state.ModelState;

/** Says how the recipes of two models differ. */
public final class RecipeComparison {
  private final ModelState one;
  private final ModelState other;
  private final List<String> differences = new ArrayList<>();

  private RecipeComparison(ModelState one, ModelState other) {
    this.one = one;
    this.other = other;
  }

  /** Returns each difference in words, or none if the models can be merged. */
  public static List<String> differences(ModelState one, ModelState other) {
    RecipeComparison found = new RecipeComparison(one, other);
    found.compare("target", state -> state.roles().target());
    found.compare("task", state -> state.roles().task());
    found.compare("weight column", state -> state.roles().weight().orElse("none"));
    found.compare("group column", state -> column(state, ScoredBy.GROUPS));
    found.compare("key column", state -> state.roles().id().orElse("none"));
    found.compare("time column", state -> column(state, ScoredBy.TIME));
    found.compare("exposure column", state -> state.roles().exposure().orElse("none"));
    found.compare("increasing columns", state -> state.roles().rules().columns().increasing());
    found.compare("decreasing columns", state -> state.roles().rules().columns().decreasing());
    found.compare(
        "method",
        state -> (state.recipe().strict() ? "strict " : "") + state.config().method().key());
    found.compare("seed", state -> seed(state.recipe().source()));
    found.compare("trees", state -> state.recipe().trees());
    found.compare("lifetime", state -> state.recipe().lifetime());
    found.compare("memory", state -> state.config().budget(), Words::bytes);
    found.compareInputs();
    if (found.differences.isEmpty()) {
      Recipe recipe = one.recipe();
      boolean corrects = recipe.stages().stream().anyMatch(Stage::corrects);
      found.note(
          !recipe.stages().equals(other.recipe().stages())
              || !one.roles().grouping().equals(other.roles().grouping())
              || !recipe.baseline().equals(other.recipe().baseline())
              || !recipe.calibration().equals(other.recipe().calibration())
              || (corrects && recipe.rowWeight() != other.recipe().rowWeight()),
          "the stages that were tuned");
      found.note(recipe.bounded() != other.recipe().bounded(), "the version of the method");
      found.note(!recipe.levels().equals(other.recipe().levels()), "the levels that training knew");
    }
    return found.differences;
  }

  private static String column(ModelState state, ScoredBy kind) {
    Grouping grouping = state.roles().grouping();
    return grouping.column().filter(name -> grouping.scoredBy() == kind).orElse("none");
  }

  private static Object seed(RandomSource source) {
    return source instanceof SeededSource seeded ? seeded.seed() : source;
  }

  private void compareInputs() {
    List<Schema.Field> fields = one.recipe().schema().fields();
    List<Schema.Field> others = other.recipe().schema().fields();
    if (!fields.equals(others)
        || !one.roles().booleanColumns().equals(other.roles().booleanColumns())) {
      Set<Schema.Field> unshared =
          Sets.symmetricDifference(new LinkedHashSet<>(fields), new LinkedHashSet<>(others));
      List<String> odd = unshared.stream().map(Schema.Field::name).distinct().toList();
      String named = "the columns (" + Words.list(odd) + ")";
      differences.add(odd.isEmpty() ? "the order or the kind of the columns" : named);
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
    return new LinkedHashSet<>(state.recipe().firstForest().space().axes());
  }

  private void compare(String name, Function<ModelState, Object> part) {
    compare(name, part, Object::toString);
  }

  private <T> void compare(String name, Function<ModelState, T> part, Function<T, String> words) {
    T first = part.apply(one);
    T second = part.apply(other);
    String values = words.apply(first) + " and " + words.apply(second);
    note(!first.equals(second), name + " (" + values + ")");
  }

  private void note(boolean differs, String words) {
    if (differs) {
      differences.add(words);
    }
  }
}
