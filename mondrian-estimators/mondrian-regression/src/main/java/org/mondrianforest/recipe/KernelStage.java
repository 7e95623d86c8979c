package org.mondrianforest.recipe;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import org.mondrianforest.dataset.DistinctRows;
import org.mondrianforest.dataset.Folds;
import org.mondrianforest.dataset.PermutationImportance;
import org.mondrianforest.kernel.CompiledKernel;
import org.mondrianforest.kernel.Kernel;
import org.mondrianforest.kernel.KernelRidge;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.space.Axis;

/**
 * A stage of kernel ridge regression. Training chooses only its distance and its noise. Its centres
 * and coefficients come from whatever rows it is grown on.
 *
 * @param kernel what training chose
 * @param weight its factor in the model's answer
 */
public record KernelStage(Kernel kernel, double weight) implements Stage {
  public static final String KIND = "kernel";

  /** Importance needs only a rough fit. */
  private static final Kernel.Limits ROUGH = new Kernel.Limits(256, 256, 4096);

  public KernelStage {
    checkArgument(weight >= 0 && weight <= 1, "the kernel's weight is out of range");
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public KernelStage withWeight(double factor) {
    return new KernelStage(kernel, factor);
  }

  @Override
  public List<Axis> axes() {
    return kernel.inputs().axes();
  }

  @Override
  public Grown grow(StageInput input) {
    DistinctRows rows = DistinctRows.of(input.features(), input.targets(), kernel.meanWeight());
    KernelRidge ridge = new KernelRidge(kernel, rows, input.workers());
    if (input.leftOut().size() == 0) {
      return new Grown(this, ridge.compiled(), new double[0]);
    }
    double[] estimates =
        input.targets().areGrouped()
            ? KernelRidge.outOfFold(kernel, rows, input.workers())
            : ridge.outOfSample(rows);
    return new Grown(
        this, ridge.compiled(), input.leftOut().select(rows.ofEachRow(estimates), rows.outputs()));
  }

  @Override
  public double[] importance(StageInput input) {
    DistinctRows rows = DistinctRows.of(input.features(), input.targets(), kernel.meanWeight());
    Kernel rough = kernel.with(ROUGH);
    Workers workers = input.workers();
    CompiledKernel[] byFold = new CompiledKernel[Folds.COUNT];
    workers.forEach(
        Folds.COUNT,
        fold ->
            byFold[fold] =
                new KernelRidge(rough, rows.outside(fold, ROUGH.rows()), workers).compiled());
    Folds.Estimator estimator = (fold, table) -> byFold[fold].ofFold(fold, table);
    return new PermutationImportance(estimator, columns(), ROUGH.centres())
        .of(input.features(), input.targets(), workers);
  }
}
