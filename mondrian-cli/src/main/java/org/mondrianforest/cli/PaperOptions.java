package org.mondrianforest.cli;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.model.Method;
import org.mondrianforest.model.Trainer;
import org.mondrianforest.regression.Schedule;
import picocli.CommandLine.Option;

/** The options that choose and set one of the paper's methods. */
final class PaperOptions {

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description =
          "auto (the default) learns where to cut. plain: the paper's forest, on columns scaled by"
              + " their range. star: a mixture of two plain forests.")
  private @Nullable Method method;

  @Option(
      names = "--strict",
      description =
          "The paper to the letter: inputs must lie in [0,1], and an empty cell answers 0.")
  private boolean strict;

  @Option(
      names = "--lifetime",
      paramLabel = "X",
      description = "The plain forest's lifetime, or Infinity. Default: chosen by leave-one-out.")
  private @Nullable Double lifetime;

  @Option(
      names = "--smoothness",
      paramLabel = "S",
      description = "Take the plain forest's lifetime from the paper's schedule for 0 < S <= 2.")
  private @Nullable Double smoothness;

  @Option(
      names = "--holder-constant",
      paramLabel = "L",
      description = "The schedule's Holder constant. Default: 1.")
  private @Nullable Double holderConstant;

  @Option(
      names = "--whole-cube",
      description = "Use the schedule for the risk over the whole cube, boundary included.")
  private boolean wholeCube;

  @Option(
      names = "--margin",
      paramLabel = "E",
      description =
          "STAR validates only on rows this far inside the cube. Default: 0, or 0.05 with"
              + " --strict.")
  private @Nullable Double margin;

  @Option(names = "--debias", description = "The debiased plain forest, for predict --confidence.")
  private boolean debiased;

  void apply(Trainer<?> trainer) {
    trainer.strict(strict).debias(debiased);
    Optional.ofNullable(method).ifPresent(trainer::method);
    Optional.ofNullable(lifetime).ifPresent(trainer::lifetime);
    Optional.ofNullable(margin).ifPresent(trainer::margin);
    checkArgument(
        smoothness != null || (holderConstant == null && !wholeCube),
        "--holder-constant and --whole-cube need --smoothness");
    if (smoothness != null) {
      Schedule schedule =
          Schedule.forSmoothness(smoothness)
              .withHolderConstant(holderConstant == null ? 1 : holderConstant);
      trainer.schedule(wholeCube ? schedule.onWholeCube() : schedule);
    }
  }
}
