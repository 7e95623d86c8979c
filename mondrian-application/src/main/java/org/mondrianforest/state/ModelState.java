package org.mondrianforest.state;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.mondrianforest.DataException;
import org.mondrianforest.baseline.Baseline;
import org.mondrianforest.budget.CellEnsemble;
import org.mondrianforest.compiled.Estimator;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.ensemble.ColumnImportance;
import org.mondrianforest.ensemble.StagePipeline;
import org.mondrianforest.message.Setting;
import org.mondrianforest.message.Words;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.rows.ColumnRoles;
import org.mondrianforest.rows.Grouping;
import org.mondrianforest.rows.RowReader;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.score.Validation;

/**
 * The whole state of a model: its trees are a function of the recipe and the contents.
 *
 * @param roles the parts that the columns play
 * @param config what the user asked for
 * @param recipe what training chose
 * @param encoding what is predicted
 * @param contents what is kept of the rows
 * @param metadata what training found
 */
public record ModelState(
    ColumnRoles roles,
    TrainingConfig config,
    Recipe recipe,
    TargetEncoding encoding,
    Contents contents,
    TrainingMetadata metadata) {
  // The most rows on which the importance of the columns is measured.
  private static final int IMPORTANCE_ROWS = 6000;
  private static final int FAST_IMPORTANCE_ROWS = 3000;

  public ModelState {
    checkArgument(
        encoding.labels().isEmpty() == roles.isRegression(), "the classes do not fit the task");
    checkArgument(
        Set.copyOf(encoding.labels()).containsAll(encoding.withRecipeClasses().labels()),
        "a class of the recipe is not among the classes");
    checkArgument(
        roles.isRegression() || recipe.baseline().isNone(), "a baseline does not fit the target");
    checkArgument(
        roles
            .exposure()
            .equals(
                recipe
                    .baseline()
                    .exposure()
                    .map(found -> recipe.schema().fields().get(found.column()).name())),
        "the exposure is not among the inputs");
    roles.rules().checkClasses(encoding);
    encoding = roles.isRegression() ? new TargetEncoding.Numeric(roles.exposure()) : encoding;
    int outputs = encoding.withRecipeClasses().outputs();
    checkArgument(
        recipe.stages().stream()
            .flatMap(stage -> stage.fixed().stream())
            .allMatch(fixed -> fixed.given() == outputs && fixed.classes() != roles.isRegression()),
        "a stage does not fit the target");
    checkArgument(
        !(roles.grouping() instanceof Grouping.ByTime by)
            || recipe.schema().fields().stream()
                .anyMatch(
                    field -> field.name().equals(by.name()) && field.type() != ColumnType.CATEGORY),
        "the time is not among the inputs");
    Rows rows = contents.keptRows().orElse(null);
    if (rows != null) {
      checkArgument(
          rows.features().schema().equals(recipe.schema())
              && rows.target().type() == roles.targetType(),
          "the rows do not fit the recipe");
      checkArgument(encoding.including(rows).equals(encoding), "a label is not among the classes");
    } else {
      metadata = metadata.with(TunedRows.NONE);
    }
  }

  /** Returns a model that has no rows yet. */
  public static ModelState empty(
      ColumnRoles roles,
      TrainingConfig config,
      Recipe recipe,
      TargetEncoding encoding,
      TrainingMetadata metadata) {
    Contents none = new RowContents(Rows.none(recipe.schema(), roles));
    return new ModelState(roles, config, recipe, encoding, none, metadata);
  }

  /** Returns this recipe with other contents. The score from training no longer applies. */
  public ModelState with(TargetEncoding classes, Contents others) {
    return new ModelState(roles, config, recipe, classes, others, metadata.afterChange());
  }

  /** Returns this recipe with other rows, and their classes. */
  public ModelState with(Rows rows) {
    ModelState changed = with(encoding.withRecipeClasses().including(rows), new RowContents(rows));
    return changed.with(changed.metadata.with(metadata.provenance().tunedRows().among(rows)));
  }

  /**
   * Returns this state with contents that stand for the same rows, so that its metadata still
   * holds.
   */
  public ModelState keeping(Contents same) {
    return new ModelState(roles, config, recipe, encoding, same, metadata);
  }

  /** Returns this state with more tags. */
  public ModelState tagged(Map<String, String> tags) {
    return new ModelState(roles, config.tagged(tags), recipe, encoding, contents, metadata);
  }

  public ModelState with(TrainingMetadata other) {
    return new ModelState(roles, config, recipe, encoding, contents, other);
  }

  /** Returns this state with a score from training. */
  public ModelState scored(Optional<Validation> validation) {
    return with(metadata.with(validation, metadata.rowsSetAside()));
  }

  /** Returns this recipe with no rows. */
  public ModelState emptied() {
    TrainingMetadata rest = metadata.afterChange().with(Optional.empty(), 0).with(TunedRows.NONE);
    return empty(roles, config, recipe, encoding.withRecipeClasses(), rest);
  }

  /** Returns a reader of labelled rows for this model. */
  public RowReader reader() {
    return new RowReader(roles, recipe.schema());
  }

  /**
   * Returns the targets that the stages learn of some rows in some classes, with this model's
   * groups and less the baseline of its training.
   */
  public Targets targets(TargetEncoding classes, Rows rows) {
    return recipe.baseline().remove(rows.features(), grouped(classes, rows));
  }

  private Targets grouped(TargetEncoding classes, Rows rows) {
    return roles.grouping().apply(rows, classes.targets(rows));
  }

  /** Returns the pipeline of some rows, with any trend fitted to them. */
  private StagePipeline refitted(Rows rows, Workers workers) {
    Targets targets = grouped(encoding, rows);
    Baseline baseline = recipe.baseline().refit(rows.features(), targets);
    Examples examples = new Examples(rows.features(), baseline.remove(rows.features(), targets));
    return new StagePipeline(recipe.with(baseline), examples, workers);
  }

  /** Returns the levels that each category is known to have had. A text has none. */
  public Map<String, Set<String>> levels() {
    return Maps.filterKeys(
        contents.levels(), name -> !roles.rules().columns().text().contains(name));
  }

  /** Returns the baseline that the model answers with. */
  public Baseline baseline() {
    Baseline atTraining = recipe.baseline();
    if (contents instanceof PredictionOnlyContents only) {
      return only.compiled().baseline();
    }
    return contents
        .keptRows()
        .filter(rows -> atTraining.trend().isPresent())
        .map(rows -> atTraining.refit(rows.features(), encoding.targets(rows)))
        .orElse(atTraining);
  }

  /** Returns some rows in the form that trees are grown from. */
  public Examples examples(Rows rows) {
    return refitted(rows, Workers.ALONE).examples();
  }

  /** Returns the classes that have no rows, in a model that keeps its rows. */
  public List<String> classesWithoutRows() {
    Rows rows = contents.keptRows().orElse(null);
    if (rows == null || roles.isRegression()) {
      return List.of();
    }
    Set<String> present = Set.copyOf(rows.target().asCategories().levels());
    return encoding.labels().stream().filter(label -> !present.contains(label)).toList();
  }

  /** Returns how many distinct rows the budget holds, with these classes. */
  public long capacity(TargetEncoding classes) {
    return config.budget() / recipe.bytesPerRow(classes.outputs());
  }

  /** Tells whether cells can stand for the rows. The debiased forest and strict STAR need those. */
  public boolean canKeepCells() {
    return !config.method().isDebiased() && !config.method().keepsHalf(recipe.strict());
  }

  /** Returns cells of this recipe that hold nothing yet, for these classes. */
  public CellEnsemble emptyCells(TargetEncoding classes, int gridIndex) {
    int[] columns = encoding.withRecipeClasses().indicesIn(classes);
    return new CellEnsemble(recipe, config.budget(), columns, classes.width(), gridIndex);
  }

  /**
   * Returns the pipeline that grows the recipe on some rows. It refuses at once what could only end
   * in running out of memory.
   */
  public StagePipeline pipeline(Rows rows, Workers workers) {
    int outputs = encoding.outputs();
    checkFitsHeap(
        Math.min(rows.size(), capacity(encoding)) * recipe.bytesPerRow(outputs)
            + recipe.stages().stream().mapToLong(stage -> stage.bytes(outputs)).sum());
    return refitted(rows, workers);
  }

  /** Returns each input's share of what the recipe explains in some examples. */
  public double[] importance(Examples examples, Workers workers) {
    int most = config.method() == MethodSpec.Auto.FAST ? FAST_IMPORTANCE_ROWS : IMPORTANCE_ROWS;
    return ColumnImportance.of(recipe, examples, most, workers);
  }

  public Estimator grow(Workers workers) {
    if (contents.count() == 0) {
      throw new DataException("the model has no rows to predict from; update it with some");
    }
    return contents.grow(this, workers);
  }

  static void checkFitsHeap(long bytes) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > heap) {
      String problem = "the model needs about %s, and Java has %s; give it more, as in %s";
      throw DataException.of(problem, Words.bytes(bytes), Words.bytes(heap), Setting.HEAP);
    }
  }
}
