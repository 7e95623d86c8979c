package org.mondrianforest.io.report;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mondrianforest.analysis.Sample;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.io.picture.Chart;
import org.mondrianforest.io.picture.Palette;
import org.mondrianforest.io.picture.Scale;
import org.mondrianforest.message.Words;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.score.Drift;
import org.mondrianforest.state.Histogram;

/**
 * The table of how some rows differ from training, and the chart of how their answers are spread.
 */
record DriftCharts(Sample sample, Page page) {
  private static final int MOST_COLUMNS = 12;
  private static final int MOST_CLASSES = 12;
  private static final int STEPS = 100;

  void addColumns() {
    page.heading("How the rows differ from training");
    Drift drift = sample.drift().orElse(null);
    if (drift == null) {
      page.aside("This model has no summary of its training rows to compare with.");
      return;
    }
    page.text("p", drift.drifted() ? "warning" : "", DriftText.verdict(drift));
    page.add(Page.table(DriftText.table(drift, MOST_COLUMNS)).set("class", "drift"));
    int hidden = drift.columns().size() - MOST_COLUMNS;
    page.aside(
        "The distance is the share of the rows by which a column differs from training. The limit"
            + " is the most that chance explains, for this many rows and columns."
            + (hidden > 0 ? " Not shown: " + Words.count(hidden, "column") + "." : ""));
  }

  void addAnswers() {
    page.heading("How the answers are spread");
    double[] estimates = sample.estimates();
    Optional<Histogram> before = sample.heldOutAnswers();
    TargetEncoding encoding = sample.model().state().encoding();
    boolean numbers = encoding.labels().isEmpty();
    Chart chart =
        numbers
            ? ofNumbers(estimates, before)
            : ofClasses(
                Histogram.ofAnswers(
                    encoding, estimates, Vectors.repeat(new double[] {1}, sample.table().rows())),
                before);
    chart.key(Palette.of(0), "these rows");
    before.ifPresent(known -> chart.key(Palette.of(1), "held out at training"));
    page.figure(
        chart,
        numbers
            ? "The share of the rows whose answer is at most each value."
            : "The mean probability of each of the commonest classes.");
  }

  private Chart ofNumbers(double[] estimates, Optional<Histogram> before) {
    double[] sorted = Arrays.stream(estimates).sorted().toArray();
    double[] shares =
        IntStream.rangeClosed(0, STEPS).mapToDouble(step -> step / (double) STEPS).toArray();
    double[] values =
        Arrays.stream(shares).map(share -> sorted[(int) (share * (sorted.length - 1))]).toArray();
    double[] edges = before.map(known -> known.edges().toArray()).orElse(new double[0]);
    Chart chart =
        new Chart(
            Scale.around("predicted " + sample.model().target(), Doubles.concat(values, edges)),
            Scale.around("share of rows", 0, 1));
    if (edges.length > 0) {
      double[] upTo =
          IntStream.range(0, edges.length).mapToDouble(before.orElseThrow()::share).toArray();
      Arrays.parallelPrefix(upTo, Double::sum);
      chart.line(edges, upTo, Palette.of(1), false);
    }
    chart.line(values, shares, Palette.of(0), false);
    return chart;
  }

  private static Chart ofClasses(Histogram now, Optional<Histogram> before) {
    Optional<Histogram> then = before.map(now.emptied()::plus);
    IntToDoubleFunction larger =
        label -> Math.max(now.share(label), then.map(known -> known.share(label)).orElse(0.0));
    List<Integer> shown =
        IntStream.range(0, now.levels().size())
            .boxed()
            .sorted(Comparator.comparingDouble(label -> -larger.applyAsDouble(label)))
            .limit(MOST_CLASSES)
            .toList();
    Map<Double, String> names = new HashMap<>();
    shown.forEach(label -> names.put((double) -names.size(), now.levels().get(label)));
    Chart chart =
        new Chart(
            Scale.around("mean probability", 0, larger.applyAsDouble(shown.get(0))),
            Scale.named("", 0.5 - shown.size(), 0.5, names));
    for (int place = 0; place < shown.size(); place++) {
      chart.mark(now.share(shown.get(place)), -place + (then.isPresent() ? 0.1 : 0), Palette.of(0));
      if (then.isPresent()) {
        chart.mark(then.get().share(shown.get(place)), -place - 0.1, Palette.of(1));
      }
    }
    return chart;
  }
}
