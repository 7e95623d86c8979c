package org.mondrianforest.bench;

import com.google.common.collect.Maps;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mondrianforest.bench.measure.Markdown;
import org.mondrianforest.bench.measure.Meter;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.forest.Grove;
import org.mondrianforest.random.RandomSource;
import org.mondrianforest.space.PlainSpace;
import org.mondrianforest.tree.TreeStore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Times our trees beside Smile's. */
@Command(
    name = "speed",
    description =
        "Say how many times as fast as Smile's forest we are, on fold 0 of the numeric tables in a"
            + " folder.")
@SuppressWarnings("NullAway.Init")
final class SpeedCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FOLDER", description = "CSV files, with the target last.")
  private Path folder;

  @Option(
      names = "--min-rows",
      description = "Skip tables with no more rows than this. Default: 6000.")
  private int minRows = 6000;

  @Option(names = "--threads", description = "Default: 1.")
  private int threads = 1;

  @Option(names = "--rounds", description = "Timed rounds after the warm-up. Default: 3.")
  private int rounds = 3;

  @Override
  public Integer call() throws IOException {
    List<Contender> contenders =
        List.of(Contender.peer("SmileForest", Contender.class), new FullyGrown(), new DefaultFit());
    List<double[]> ratios = new ArrayList<>();
    Markdown.header(
        "Table",
        "Smile's fit, s",
        "Smile's prediction, ms",
        "Trees alone: fit",
        "predict",
        "Default: fit",
        "predict",
        "Error: Smile",
        "default",
        "Bytes a row and tree");
    for (Path file : Dataset.filesIn(folder)) {
      Dataset data = Dataset.read(file, Baseline.beside(folder));
      if (data.table().rows() > minRows && data.isNumeric()) {
        List<Heat> heats = Heat.race(contenders, data, threads, rounds);
        Heat smile = heats.get(0);
        double[] times =
            heats.stream()
                .skip(1)
                .flatMapToDouble(
                    ours ->
                        DoubleStream.of(
                            smile.fitSeconds() / ours.fitSeconds(),
                            smile.predictSeconds() / ours.predictSeconds()))
                .toArray();
        ratios.add(times);
        Markdown.row(
            data.name(),
            smile.fitSeconds(),
            1000 * smile.predictSeconds(),
            times[0],
            times[1],
            times[2],
            times[3],
            smile.error(),
            heats.get(2).error(),
            data.classes() ? "" : bytesPerRowAndTree(data));
      }
    }
    IntToDoubleFunction mean =
        column -> Markdown.geometricMean(ratios.stream().map(row -> row[column]).toList());
    Markdown.row(
        "**Geometric mean**",
        "",
        "",
        mean.applyAsDouble(0),
        mean.applyAsDouble(1),
        mean.applyAsDouble(2),
        mean.applyAsDouble(3),
        "",
        "",
        "");
    return 0;
  }

  /** Weighs the frozen forest that predicts, and the store that takes rows one at a time. */
  private static String bytesPerRowAndTree(Dataset data) {
    Table features = data.features();
    Targets targets = Targets.of(data.answers(data.labels()));
    Grove grove =
        new Grove(
            PlainSpace.scaled(features),
            RandomSource.seeded(0),
            Double.POSITIVE_INFINITY,
            false,
            features,
            targets);
    double cells = (double) grove.points().count() * FullyGrown.TREES;
    double frozen = Meter.retainedBytes(() -> FullyGrown.builder(1).fit(features, targets));
    double growing =
        Meter.retainedBytes(
            () -> {
              TreeStore<Integer> store =
                  new TreeStore<>(
                      grove.process(),
                      0,
                      FullyGrown.TREES,
                      grove.points(),
                      Maps.toMap(IntStream.range(0, targets.rows()).iterator(), targets::weight));
              store.setTargets(1, row -> new double[] {targets.get(row, 0)});
              return store;
            });
    return Markdown.cell(frozen / cells)
        + " frozen, "
        + Markdown.cell(growing / cells)
        + " growing";
  }
}
