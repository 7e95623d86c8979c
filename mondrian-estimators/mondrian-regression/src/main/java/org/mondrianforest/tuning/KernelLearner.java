package org.mondrianforest.tuning;

import java.util.Optional;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.kernel.CompiledKernel;
import org.mondrianforest.kernel.Kernel;
import org.mondrianforest.kernel.search.LinkSearch;
import org.mondrianforest.kernel.search.MapSearch;
import org.mondrianforest.recipe.KernelStage;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.recipe.StageInput;

/** Learns a kernel ridge regression: its distance, its noise, and how many centres it is worth. */
record KernelLearner() implements StageLearner {
  /** Ranks would bend a smooth function of the numbers, so only a skewed one gets any. */
  private static final double LEAST_RANK_SHARE = 0;

  /** The cost grows as the square of the centres, so a few first show whether more would pay. */
  private static final Kernel.Limits FEW_CENTRES = new Kernel.Limits(2500, 256, 16_384);

  private static final Kernel.Limits MANY_CENTRES = new Kernel.Limits(2500, 1024, 16_384);

  /** The weight in the mix, with few centres, that earns many. */
  private static final double MIN_WEIGHT = 0.15;

  private static final int JUDGED_ROWS = 4000;

  @Override
  public boolean needsRows() {
    return true;
  }

  @Override
  public Optional<Candidate> learn(Problem problem) {

    return SmoothRows.of(problem, LEAST_RANK_SHARE).map(rows -> learn(problem, rows));
  }

  private static Candidate learn(Problem problem, SmoothRows rows) {
    StageInput input = problem.input();
    long seed = RandomStream.KERNEL.seed(input.source(), 0);
    MapSearch.Result found = MapSearch.learn(rows.inputs(), rows.sample(), seed, input.workers());
    Kernel kernel =
        new Kernel(
            rows.inputs(),
            found.map(),
            found.noise(),
            input.targets().meanWeight(),
            FEW_CENTRES,
            Kernel.Link.NONE);
    Stage.Grown first = grow(kernel, problem);
    if (rows.all().size() <= FEW_CENTRES.exact()) {
      // Every row is a centre already. The limit is for a model that is updated past them.
      return later -> with(first, ((KernelStage) first.stage()).kernel().with(MANY_CENTRES));
    }
    return later -> {
      int[] judged = Examples.thin(problem.examples().tuning(), JUDGED_ROWS);
      double[] estimates = Vectors.select(first.leftOut(), input.targets().outputs(), judged);
      return later.mix(estimates, judged) < MIN_WEIGHT
          ? first
          : grow(kernel.with(MANY_CENTRES), problem);
    };
  }

  /** Grows a kernel that has no link, and gives it one for classes. */
  private static Stage.Grown grow(Kernel kernel, Problem problem) {
    Targets targets = problem.input().targets();
    Stage.Grown grown = new KernelStage(kernel, 1).grow(problem.input());
    if (!targets.areClasses()) {
      return grown;
    }
    int[] judged = Examples.thin(problem.examples().tuning(), JUDGED_ROWS);
    Kernel.Link link =
        LinkSearch.of(
            Vectors.select(grown.leftOut(), targets.outputs(), judged), targets.select(judged));
    link.apply(grown.leftOut(), targets.outputs());
    return with(grown, kernel.with(link));
  }

  /** Returns a grown stage with another kernel, which has the same solution. */
  private static Stage.Grown with(Stage.Grown grown, Kernel kernel) {
    CompiledKernel solved = (CompiledKernel) grown.compiled();
    return new Stage.Grown(
        new KernelStage(kernel, 1),
        new CompiledKernel(kernel, solved.centres(), solved.coefficients(), solved.mean()),
        grown.leftOut());
  }
}
