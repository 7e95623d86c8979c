package org.mondrianforest.cli;

import static com.google.common.base.Preconditions.checkArgument;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.io.Pictures;
import org.mondrianforest.io.report.JsonReports;
import org.mondrianforest.partition.Box;
import org.mondrianforest.partition.Construction;
import org.mondrianforest.partition.MondrianProcess;
import org.mondrianforest.partition.Partition;
import org.mondrianforest.random.RandomSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Draws from the Mondrian process. */
@Command(
    name = "sample",
    description = "Draw Mondrian partitions of the unit cube, as one JSON object a line.",
    footer = {"", "Example:", "  mondrian sample --dimensions 2 --lifetime 3 --svg partition.svg"})
final class SampleCommand extends Subcommand {
  private static final int MAX_DIMENSIONS = 100_000;

  @Option(
      names = "--dimensions",
      paramLabel = "D",
      required = true,
      description = "Dimensions of the cube.")
  private int dimensions;

  @Option(
      names = "--lifetime",
      paramLabel = "X",
      required = true,
      description = "The lifetime. A partition has (1 + X)^D cells on average.")
  private double lifetime;

  @Option(names = "--count", paramLabel = "N", description = "Partitions to draw. Default: 1.")
  private int count = 1;

  @Option(names = "--seed", paramLabel = "N", description = "Default: 0.")
  private long seed;

  @Option(
      names = "--phi",
      description = "Draw by the literal construction Phi, not by Algorithm 1.")
  private boolean phi;

  @Option(
      names = "--svg",
      paramLabel = "FILE",
      description = "Also draw the first partition beside its tree. Needs 2 dimensions.")
  private @Nullable Path svg;

  @Override
  void execute(Terminal terminal) {
    checkArgument(count >= 1, "--count must be at least 1, not %s", count);
    checkArgument(dimensions <= MAX_DIMENSIONS, "--dimensions must be at most %s", MAX_DIMENSIONS);
    checkArgument(svg == null || dimensions == 2, "--svg needs --dimensions 2");
    MondrianProcess process =
        MondrianProcess.on(Box.unitCube(dimensions))
            .by(phi ? Construction.PHI : Construction.ALGORITHM_1);
    for (int tree = 0; tree < count; tree++) {
      Partition partition = process.draw(lifetime, RandomSource.seeded(seed), tree);
      if (tree == 0 && svg != null) {
        Pictures.write(partition, svg);
      }
      terminal.print(List.of(JsonReports.partition(partition)));
    }
  }
}
