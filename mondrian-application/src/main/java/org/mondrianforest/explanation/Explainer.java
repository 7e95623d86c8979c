package org.mondrianforest.explanation;

import com.google.common.math.Stats;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.mondrianforest.Progress;
import org.mondrianforest.classification.Classifications;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.prediction.Background;
import org.mondrianforest.prediction.ModelRuntime;
import org.mondrianforest.prediction.PredictionRequest;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.state.TypicalRows;

/**
 * Estimates Shapley values by sampling orders of the columns.
 *
 * <p>A <em>walk</em> starts at a typical row, and takes on the explained row's values a column at a
 * time. Each column is credited with the change in the answer at its step. Every typical row starts
 * equally many walks, in pairs of an order and its reverse, so the effects add up exactly. All rows
 * get the same walks.
 */
public final class Explainer {
  /**
   * A row gets as many pairs of walks as this many predictions allow, and at least one for each
   * typical row.
   */
  private static final int PREDICTIONS = 2500;

  private static final int MAX_VALUES = 1 << 21;

  /**
   * The explanations of some rows.
   *
   * @param values by row, the prediction or the probability that is explained
   * @param bases by row, its mean over the typical rows
   * @param effects by column and row
   */
  public record Effects(double[] values, double[] bases, double[][] effects) {}

  private final ModelRuntime model;
  private final Table typical;
  private final int width;

  /** By output and typical row, the model's answer. */
  private final double[][] starts;

  /**
   * By walk, the columns in the order in which they change. Walks 2i and 2i + 1 start at typical
   * row i, modulo their number.
   */
  private final int[][] orders;

  /** Prepares the walks of a model. */
  public Explainer(ModelRuntime model) {
    this(model, PREDICTIONS);
  }

  /** Prepares about so many predictions for each row. */
  public Explainer(ModelRuntime model, int predictions) {
    this.model = model;
    typical = Background.of(model);
    width = typical.columns().size();
    starts = answers(model.estimateQuietly(typical));
    // With one or two columns, a pair has every order.
    int rounds = width <= 2 ? 1 : Math.max(1, predictions / (2 * TypicalRows.COUNT * (width - 1)));
    orders = new int[2 * rounds * typical.rows()][];
    Random random = new Random(0);
    for (int walk = 0; walk < orders.length; walk += 2) {
      orders[walk] = IntStream.range(0, width).toArray();
      Collections.shuffle(Ints.asList(orders[walk]), random);
      orders[walk + 1] = orders[walk].clone();
      Ints.reverse(orders[walk + 1]);
    }
  }

  /** Returns the number, or the probability of each class, for each row. */
  private double[][] answers(double[] estimates) {
    if (!(model.state().encoding() instanceof TargetEncoding.Labelled labelled)) {
      return new double[][] {estimates};
    }
    Classifications answers = labelled.classify(estimates);
    return IntStream.range(0, labelled.width())
        .mapToObj(answers::probabilitiesOf)
        .toArray(double[][]::new);
  }

  /**
   * Explains a table of any size in parts: the probability of a class, if one is given, or else of
   * each row's predicted one.
   */
  public void run(
      TableSource data,
      List<String> kept,
      OptionalInt label,
      Progress progress,
      Consumer<Table> parts) {
    BiConsumer<Table, double[]> explainer =
        (part, estimates) -> {
          List<Column> columns = columns(model.features(part), estimates, label, progress);
          parts.accept(PredictionRequest.withCopies(part, kept, columns));
        };
    PredictionRequest.scan(model, data, kept, explainer);
  }

  /** Returns the columns that explain rows of the model's schema, given their estimates. */
  public List<Column> columns(
      Table features, double[] estimates, OptionalInt label, Progress progress) {
    Column predicted = model.state().encoding().columns(estimates).get(0);
    List<String> labels = model.state().encoding().labels();
    IntUnaryOperator labelOf =
        row -> labels.isEmpty() ? 0 : label.orElseGet(() -> labels.indexOf(predicted.text(row)));
    Effects found = explain(features, labelOf, progress);
    List<Column> columns = new ArrayList<>(List.of(predicted));
    columns.add(NumberColumn.of("value", found.values()));
    columns.add(NumberColumn.of("base", found.bases()));
    for (int j = 0; j < width; j++) {
      columns.add(
          NumberColumn.of("effect_" + features.columns().get(j).name(), found.effects()[j]));
    }
    return columns;
  }

  /**
   * Explains rows that have the model's schema, given the place of each one's class, or 0 for a
   * number.
   */
  public Effects explain(Table features, IntUnaryOperator labelOf, Progress progress) {
    int rows = features.rows();
    double[][] ends = answers(model.estimateQuietly(features));
    Effects found = new Effects(new double[rows], new double[rows], new double[width][rows]);
    Arrays.setAll(found.values(), row -> ends[labelOf.applyAsInt(row)][row]);
    Arrays.setAll(found.bases(), row -> Stats.meanOf(starts[labelOf.applyAsInt(row)]));
    int block = Math.max(1, MAX_VALUES / width / (width + starts.length));
    long walks = (long) rows * orders.length;
    for (long first = 0; first < walks; first += block) {
      progress.report("Explaining", (int) (first / orders.length), rows);
      addWalks(features, labelOf, first, (int) Math.min(block, walks - first), found);
    }
    return found;
  }

  /** Takes some of all the rows' walks, which are numbered row after row. */
  private void addWalks(
      Table features, IntUnaryOperator labelOf, long first, int count, Effects found) {
    int firstRow = (int) (first / orders.length);
    int lastRow = (int) ((first + count - 1) / orders.length);
    Table both = Table.concat(List.of(typical, features.slice(firstRow, lastRow + 1)));
    int steps = width - 1;
    int[][] sources = new int[width][count * steps];
    for (int i = 0; i < count; i++) {
      int walk = (int) ((first + i) % orders.length);
      int own = typical.rows() + (int) ((first + i) / orders.length) - firstRow;
      for (int place = 0; place < width; place++) {
        Arrays.fill(sources[orders[walk][place]], i * steps, i * steps + place, start(walk));
        Arrays.fill(sources[orders[walk][place]], i * steps + place, (i + 1) * steps, own);
      }
    }
    List<Column> mixed =
        IntStream.range(0, width).mapToObj(j -> both.columns().get(j).select(sources[j])).toList();
    double[][] between = answers(model.estimateQuietly(Table.of(mixed)));
    for (int i = 0; i < count; i++) {
      int walk = (int) ((first + i) % orders.length);
      int row = (int) ((first + i) / orders.length);
      int label = labelOf.applyAsInt(row);
      double before = starts[label][start(walk)];
      for (int place = 0; place < width; place++) {
        double after = place < steps ? between[label][i * steps + place] : found.values()[row];
        found.effects()[orders[walk][place]][row] += after / orders.length - before / orders.length;
        before = after;
      }
    }
  }

  private int start(int walk) {
    return walk / 2 % typical.rows();
  }
}
