package org.mondrianforest.bench;

import com.google.common.primitives.ImmutableDoubleArray;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.mondrianforest.bench.measure.Markdown;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.Predictions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Sets the pinball loss of our quantiles beside that of LightGBM's quantile objective. */
@Command(
    name = "quantiles",
    description =
        "Score the quantiles 0.1, 0.5 and 0.9 on fold 0 of the regression tables, beside LightGBM.")
@SuppressWarnings("NullAway.Init")
final class QuantilesCommand implements Callable<Integer> {
  private static final ImmutableDoubleArray SHARES = ImmutableDoubleArray.of(0.1, 0.5, 0.9);

  @Parameters(paramLabel = "FOLDER", description = "Shuffled CSV files, with the target last.")
  private Path folder;

  @Option(names = "--python", description = "One that has pandas and lightgbm. Default: python3.")
  private String python = "python3";

  @Override
  public Integer call() throws IOException {
    Markdown.header(
        "Table", "Pinball loss", "LightGBM's", "Ratio", "Below 0.1", "Below 0.5", "Below 0.9");
    List<Double> ratios = new ArrayList<>();
    for (Path file : Dataset.filesIn(folder)) {
      Dataset data = Dataset.read(file, Baseline.beside(folder));
      if (!data.classes()) {
        ratios.add(compare(data, file));
      }
    }
    Markdown.row("Geometric mean", "", "", Markdown.geometricMean(ratios), "", "", "");
    return 0;
  }

  private double compare(Dataset data, Path file) {
    Model model = data.trainer().fit(data.train(0).table(), data.target().name());
    Table answers = Predictions.of(model).withQuantiles(SHARES.toArray()).on(data.test(0).table());
    double[] actual = ((NumberColumn) data.test(0).target()).toArray();
    double loss = 0;
    double[] below = new double[SHARES.length()];
    for (int i = 0; i < below.length; i++) {
      NumberColumn quantiles = (NumberColumn) answers.column("q_" + SHARES.get(i));
      for (int row = 0; row < actual.length; row++) {
        double error = actual[row] - quantiles.get(row);
        loss +=
            Math.max(SHARES.get(i) * error, (SHARES.get(i) - 1) * error)
                / actual.length
                / below.length;
        below[i] += error < 0 ? 1.0 / actual.length : 0;
      }
    }
    double peer = new Python(python).numbers("quantiles.py", file)[0];
    Markdown.row(data.name(), loss, peer, loss / peer, below[0], below[1], below[2]);
    return loss / peer;
  }
}
