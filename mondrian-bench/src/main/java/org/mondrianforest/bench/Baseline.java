package org.mondrianforest.bench;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.math.Quantiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mondrianforest.bench.measure.Markdown;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.Tables;

/**
 * What is known of a table: its task, the folds to test on, and the stored errors of its peers.
 *
 * @param classes whether the target is a class
 * @param folds how many of the five folds are tested on
 * @param peers by name, in the order of the file's columns
 */
record Baseline(boolean classes, int folds, ImmutableMap<String, Errors> peers) {
  private static final ImmutableSet<String> FACTS =
      ImmutableSet.of("table", "task", "target", "rows", "folds");
  private static final String BRIER = "_brier";

  /** The peer that every score is a ratio to. */
  static final String REFERENCE = "catboost";

  /** Keeps a table on which the peer makes almost no mistake from deciding the mean. */
  private static final double SLACK = 0.005;

  /** An error rate or an RMSE, and a Brier score. Either is NaN where it is not known. */
  record Errors(double error, double brier) {
    static final Errors UNKNOWN = new Errors(Double.NaN, Double.NaN);

    /** Returns each answer's squared error, which for classes is 0 or 1. */
    static double[] losses(boolean classes, double[] answers, double[] truth) {
      return IntStream.range(0, truth.length)
          .mapToDouble(row -> answers[row] - truth[row])
          .map(gap -> classes ? Math.abs(Math.signum(gap)) : gap * gap)
          .toArray();
    }

    /** Returns the error rate or the RMSE, given the mean of those losses. */
    static double error(boolean classes, double meanLoss) {
      return classes ? meanLoss : Math.sqrt(meanLoss);
    }
  }

  /** One table's ratios to CatBoost. Those that do not suit its task are NaN. */
  record Scores(double error, double brier, double rmse) {
    /** Returns the score by which the table is won, if it is under 1. */
    double deciding() {
      return Double.isNaN(rmse) ? brier : rmse;
    }

    /**
     * Returns a name, the three mean scores of some tables, their median deciding score, and how
     * many are won.
     */
    static List<String> summary(String name, List<Scores> tables) {
      double[] deciding =
          tables.stream().mapToDouble(Scores::deciding).filter(Double::isFinite).toArray();
      return List.of(
          name,
          spell(mean(tables, Scores::error)),
          spell(mean(tables, Scores::brier)),
          spell(mean(tables, Scores::rmse)),
          spell(deciding.length == 0 ? Double.NaN : Quantiles.median().compute(deciding)),
          Arrays.stream(deciding).filter(score -> score < 1).count() + " of " + deciding.length);
    }

    /** Returns the geometric mean of one score, over the tables that have it. */
    static double mean(List<Scores> tables, Function<Scores, Double> part) {
      return Markdown.geometricMean(tables.stream().map(part).filter(Double::isFinite).toList());
    }

    /** Scores lie close to 1, so they keep three decimals. */
    static String spell(double score) {
      return Double.isNaN(score) ? "" : String.format(Locale.ROOT, "%.3f", score);
    }
  }

  /** Reads baselines.csv from beside a folder of tables, if it is there. */
  static Map<String, Baseline> beside(Path folder) {
    Path file = folder.toAbsolutePath().normalize().resolveSibling("baselines.csv");
    if (!Files.exists(file)) {
      return Map.of();
    }
    Table table = Tables.read(file);
    Map<String, Baseline> baselines = new HashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      ImmutableMap.Builder<String, Errors> peers = ImmutableMap.builder();
      for (Column column : table.columns()) {
        String name = column.name();
        if (!FACTS.contains(name) && !name.endsWith(BRIER)) {
          peers.put(name, new Errors(number(table, name, row), number(table, name + BRIER, row)));
        }
      }
      boolean classes = table.column("task").text(row).equals("classification");
      baselines.put(
          table.column("table").text(row),
          new Baseline(classes, (int) number(table, "folds", row), peers.buildOrThrow()));
    }
    return baselines;
  }

  private static double number(Table table, String name, int row) {
    return table.find(name).orElse(null) instanceof NumberColumn numbers
        ? numbers.get(row)
        : Double.NaN;
  }

  /** Returns a peer's errors, which may be unknown. */
  Errors errorsOf(String peer) {
    return peers.getOrDefault(peer, Errors.UNKNOWN);
  }

  /** Returns the scores of some errors on this table. */
  Scores score(Errors errors) {
    Errors peer = errorsOf(REFERENCE);
    return classes
        ? new Scores(
            (errors.error() + SLACK) / (peer.error() + SLACK),
            Math.sqrt((errors.brier() + SLACK) / (peer.brier() + SLACK)),
            Double.NaN)
        : new Scores(Double.NaN, Double.NaN, errors.error() / peer.error());
  }
}
