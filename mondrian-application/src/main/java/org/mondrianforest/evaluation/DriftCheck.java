package org.mondrianforest.evaluation;

import static java.util.Objects.requireNonNull;

import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mondrianforest.DataException;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.data.Typing;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.message.Words;
import org.mondrianforest.prediction.ModelRuntime;
import org.mondrianforest.rows.Grouping;
import org.mondrianforest.rows.ReservoirSample;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.score.ColumnDrift;
import org.mondrianforest.score.Drift;
import org.mondrianforest.state.Histogram;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.text.TextModel;
import org.mondrianforest.text.Vocabulary;

/** Compares a sample of new rows with the histograms that a model has of its own. */
public final class DriftCheck {
  private static final int MOST_ROWS = 50_000;
  private static final int MOST_VALUES = 5_000_000;

  /** The chance that any column is flagged, in rows that are drawn as training's were. */
  private static final double FALSE_ALARMS = 0.01;

  /** A smaller distance is never flagged, however many rows make it certain. */
  private static final double MIN_DISTANCE = 0.05;

  /** The typical rows of an old file are quantiles, which are as exact as so many rows. */
  private static final double TYPICAL_WORTH = 1000;

  // A text is judged by at most so many of the commonest terms, in at most so many rows.
  private static final int COMMON_TERMS = 200;
  private static final int MOST_TEXTS = 2000;

  /** One way in which two histograms differ, with the distance that chance may give. */
  private record Difference(double distance, double limit, String change) {
    Difference orLarger(Difference other) {
      return other.distance / other.limit > distance / limit ? other : this;
    }
  }

  /** The logarithm of the number of tests over the chance of a false alarm. */
  private final double strictness;

  private DriftCheck(int columns) {
    strictness = Math.log(2 * (columns + 1) / FALSE_ALARMS);
  }

  /** Samples a table, which needs no target, and compares it. */
  public static Drift of(ModelRuntime model, TableSource data) {
    ModelState state = model.state();
    Schema schema = state.recipe().schema();
    int size =
        Math.min(MOST_ROWS, MOST_VALUES / (schema.fields().size() + state.encoding().width()));
    Table sample =
        ReservoirSample.of(data, Typing.of(schema).assuming(state.roles().hints()), size).table();
    if (sample.rows() == 0) {
      throw sample.origin().error("there are no rows to compare");
    }
    Table features = model.features(sample);
    Map<String, Histogram> training =
        histograms(state)
            .orElseThrow(
                () ->
                    new DataException(
                        "this model has no summary of its columns to compare with, as it has no"
                            + " rows or is from an early release; train it again"));
    return of(model, training, features, model.estimateQuietly(features));
  }

  /** Compares some rows, of which there must be one, given their estimates. */
  public static Drift of(
      ModelRuntime model, Map<String, Histogram> training, Table features, double[] estimates) {
    ModelState state = model.state();
    DriftCheck check = new DriftCheck(features.columns().size());
    double[] ones = ones(features.rows());
    Map<String, Set<String>> levels = state.levels();
    Map<Integer, TextModel> texts = state.recipe().texts();
    List<ColumnDrift> columns = new ArrayList<>();
    for (Column column : features.columns()) {
      Histogram then = requireNonNull(training.get(column.name()));
      Histogram now = then.emptied().plus(column, ones);
      Difference found = check.largest(then, now, column);
      Set<String> known = levels.get(column.name());
      if (known != null && now.present() > 0 && then.present() > 0) {
        found = found.orLarger(check.ofNewLevels(then, now, column, known));
      }
      TextModel text = texts.get(columns.size());
      if (text != null) {
        found = check.ofWords(state, text.vocabulary(), column).map(found::orLarger).orElse(found);
      }
      boolean isTime =
          state.roles().grouping() instanceof Grouping.ByTime by && by.name().equals(column.name());
      double limit = isTime ? Double.POSITIVE_INFINITY : found.limit();
      columns.add(
          new ColumnDrift(
              column.name(),
              found.distance(),
              limit,
              model.importance()[columns.size()],
              found.change()));
    }
    columns.sort(
        Comparator.comparing(ColumnDrift::drifted)
            .thenComparingDouble(ColumnDrift::importance)
            .reversed());
    Optional<ColumnDrift> answers =
        heldOutAnswers(model)
            .map(then -> check.ofAnswers(then, state.encoding(), estimates))
            .map(
                found ->
                    new ColumnDrift(
                        "prediction", found.distance(), found.limit(), 1, found.change()));
    return new Drift(features.rows(), columns, answers);
  }

  /**
   * Returns how a model's answers were spread on rows that it had not learned, if that is known.
   */
  public static Optional<Histogram> heldOutAnswers(ModelRuntime model) {
    return model.toSave().metadata().provenance().answers();
  }

  /** Returns the histograms of a model's inputs, if it has any or they can be made up. */
  public static Optional<Map<String, Histogram>> histograms(ModelState state) {
    Map<String, Histogram> known = state.contents().histograms();
    if (!known.isEmpty()) {
      return Optional.of(known);
    }
    double worth = Math.min(TYPICAL_WORTH, (double) state.contents().count());
    return state
        .contents()
        .typicalRows()
        .map(
            rows ->
                Histogram.of(
                    rows, Vectors.repeat(new double[] {worth / rows.rows()}, rows.rows())));
  }

  private static double[] ones(int rows) {
    return Vectors.repeat(new double[] {1}, rows);
  }

  private Difference largest(Histogram then, Histogram now, Column column) {
    double before = then.missing() / then.rows();
    double after = now.missing() / now.rows();
    Difference gaps =
        new Difference(
            Math.abs(after - before),
            limit(then.rows(), now.rows(), 0),
            "missing in " + change(before, after));
    if (then.present() == 0 || now.present() == 0) {
      return gaps;
    }
    Difference values =
        column instanceof NumberColumn numbers ? ofNumbers(then, numbers, 0) : ofLevels(then, now);
    return values.orLarger(gaps);
  }

  /**
   * Rare levels share a bin, which hides it when others take their place. By chance, new levels are
   * no commoner than the training rows that were alone in theirs.
   */
  private Difference ofNewLevels(Histogram then, Histogram now, Column column, Set<String> known) {
    double share =
        IntStream.range(0, column.size())
                .filter(row -> !column.isMissing(row) && !known.contains(column.text(row)))
                .count()
            / now.present();
    return new Difference(
        share,
        limit(then.present(), now.present(), known.size() / then.present()),
        String.format(Locale.ROOT, "new levels in %.1f%%", 100 * share));
  }

  /**
   * Compares how much of each text is in common words, which another language or topic changes.
   * Rarer words would be found more often in the very texts that put them in the vocabulary.
   */
  private Optional<Difference> ofWords(ModelState state, Vocabulary vocabulary, Column column) {
    int common = Math.min(COMMON_TERMS, vocabulary.words().size() / 4);
    Function<Column, double[]> shares =
        texts ->
            Arrays.stream(Examples.thin(IntStream.range(0, texts.size()).toArray(), MOST_TEXTS))
                .mapToDouble(row -> vocabulary.commonShare(texts.text(row), common))
                .filter(share -> !Double.isNaN(share))
                .toArray();
    double[] now = shares.apply(column);
    return state
        .contents()
        .keptRows()
        .map(Rows::features)
        .or(state.contents()::typicalRows)
        .map(rows -> shares.apply(rows.column(column.name())))
        .filter(then -> then.length > 0 && now.length > 0)
        .map(
            then -> {
              Histogram before =
                  requireNonNull(
                      Histogram.of(Table.of(NumberColumn.of("share", then)), ones(then.length))
                          .get("share"));
              Difference found = ofNumbers(before, NumberColumn.of("share", now), 0);
              return new Difference(
                  found.distance,
                  found.limit,
                  "common words are " + change(Stats.meanOf(then), Stats.meanOf(now)));
            });
  }

  /**
   * A held-out answer came from a slightly different model. So a number may be off by a small share
   * of the answers' spread, which matters where many answers are nearly equal.
   */
  private Difference ofAnswers(Histogram then, TargetEncoding encoding, double[] estimates) {
    if (!encoding.labels().isEmpty()) {
      Histogram now =
          Histogram.ofAnswers(encoding, estimates, ones(estimates.length / encoding.outputs()));
      return ofLevels(then, then.emptied().plus(now));
    }
    double slack = then.quantile(0.95) / 30 - then.quantile(0.05) / 30;
    return ofNumbers(then, NumberColumn.of("prediction", estimates), slack);
  }

  /** Compares the shares up to each edge, where a value may be off by some slack. */
  private Difference ofNumbers(Histogram then, NumberColumn column, double slack) {
    double[] sorted =
        Arrays.stream(column.toArray()).filter(value -> !Double.isNaN(value)).sorted().toArray();
    double distance = 0;
    double share = 0;
    for (int bin = 0; bin < then.edges().length(); bin++) {
      double edge = then.edges().get(bin);
      share += then.share(bin);
      double top = edge + then.rounding(edge);
      double most = shareUpTo(sorted, top + slack);
      double least = shareUpTo(sorted, top - slack);
      distance = Doubles.max(distance, share - most, least - share);
    }
    String change =
        "median "
            + spell(then.quantile(0.5), column)
            + ", now "
            + spell(sorted[(sorted.length - 1) / 2], column);
    return new Difference(distance, limit(then.present(), sorted.length, 0), change);
  }

  private static double shareUpTo(double[] sorted, double value) {
    return Arrays.stream(sorted).filter(each -> each <= value).count() / (double) sorted.length;
  }

  private static String spell(double value, NumberColumn like) {
    return like.type() == ColumnType.DATE && Double.isFinite(value)
        ? NumberColumn.adopt("", ColumnType.DATE, new double[] {value}, Map.of())
            .text(0)
            .replace("T00:00:00Z", "")
        : NumberColumn.brief(value);
  }

  /** Chance gives each bin a gap, so the expected sum of those is allowed for too. */
  private Difference ofLevels(Histogram then, Histogram now) {
    double variance = 1 / then.present() + 1 / now.present();
    double distance = 0;
    double expected = 0;
    int most = 0;
    for (int bin = 0; bin <= then.levels().size(); bin++) {
      double gap = Math.abs(now.share(bin) - then.share(bin));
      distance += gap / 2;
      expected +=
          Math.sqrt(2 / Math.PI * then.share(bin) * Math.max(0, 1 - then.share(bin)) * variance)
              / 2;
      most = gap > Math.abs(now.share(most) - then.share(most)) + 1e-12 ? bin : most;
    }
    String level =
        most < then.levels().size()
            ? "'" + Words.brief(then.levels().get(most)) + "'"
            : "rare or new levels";
    return new Difference(
        distance,
        limit(then.present(), now.present(), expected),
        level + " in " + change(then.share(most), now.share(most)));
  }

  /** The bound of Dvoretzky, Kiefer and Wolfowitz for numbers, and of McDiarmid for levels. */
  private double limit(double trainingRows, double newRows, double expected) {
    return Math.max(
        MIN_DISTANCE, expected + Math.sqrt(strictness / 2 * (1 / trainingRows + 1 / newRows)));
  }

  private static String change(double before, double after) {
    return String.format(Locale.ROOT, "%.1f%%, now %.1f%%", 100 * before, 100 * after);
  }
}
