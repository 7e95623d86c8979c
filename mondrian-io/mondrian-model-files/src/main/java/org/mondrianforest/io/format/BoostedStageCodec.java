package org.mondrianforest.io.format;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.math.IntMath;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.mondrianforest.boosting.BinnedAxis;
import org.mondrianforest.boosting.Bins;
import org.mondrianforest.boosting.BoostedTrees;
import org.mondrianforest.boosting.Booster;
import org.mondrianforest.boosting.CompiledBoosters;
import org.mondrianforest.boosting.LinearIndex;
import org.mondrianforest.boosting.Loss;
import org.mondrianforest.boosting.TreeSplits;
import org.mondrianforest.compiled.CompiledStage;
import org.mondrianforest.io.envelope.Decoder;
import org.mondrianforest.io.envelope.JsonField;
import org.mondrianforest.io.envelope.Section;
import org.mondrianforest.io.header.SpaceJson;
import org.mondrianforest.recipe.BoostedStage;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.space.Axis;

/**
 * Boosted trees. Their arrays are each booster's splits, and then each one's leaf values at
 * training in single precision. Compiled, they are each booster's present leaf values.
 */
final class BoostedStageCodec implements StageCodec {
  @Override
  public String kind() {
    return BoostedStage.KIND;
  }

  @Override
  public Section write(Stage stage) {
    CompiledBoosters atTraining = ((BoostedStage) stage).atTraining();
    BoostedTrees boosted = atTraining.trees();
    ObjectNode json = JsonField.object().put("weight", stage.weight());
    JsonField.put(json.put("meanWeight", boosted.meanWeight()), "rates", boosted.rates().toArray());
    json.put("byOwnFold", boosted.byOwnFold());
    json.put("outputs", atTraining.outputs()).put("loss", JsonField.spell(atTraining.loss()));
    json.put("scale", ((BoostedStage) stage).scale());
    ArrayNode axes = json.putArray("axes");
    for (BinnedAxis axis : boosted.axes()) {
      ObjectNode entry = SpaceJson.write(axis.axis(), axes);
      JsonField.put(entry, "edges", axis.bins().edges().toArray());
      if (axis.direction() != 0) {
        entry.put("direction", axis.direction());
      }
    }
    ArrayNode boosters = json.putArray("boosters");
    boosted.boosters().forEach(booster -> write(booster, boosters.addObject()));
    return new Section(
        json,
        out -> {
          for (Booster booster : boosted.boosters()) {
            out.ints(booster.trees().splits().toArray());
          }
          for (ImmutableDoubleArray values : atTraining.values()) {
            out.floats(values);
          }
        });
  }

  private static void write(Booster booster, ObjectNode json) {
    json.put("depth", booster.trees().depth()).put("splits", booster.trees().splits().length());
    ArrayNode indices = json.putArray("indices");
    for (LinearIndex index : booster.indices()) {
      ObjectNode entry = indices.addObject();
      JsonField.put(entry, "coefficients", index.coefficients().toArray());
      JsonField.put(entry, "edges", index.bins().edges().toArray());
    }
  }

  @Override
  public Stage read(JsonField json, Function<JsonField, Axis> axisOf, Decoder in)
      throws IOException {
    List<Booster> boosters = new ArrayList<>();
    for (JsonField booster : json.get("boosters").elements()) {
      ImmutableIntArray splits = ImmutableIntArray.copyOf(in.ints(booster.get("splits").integer()));
      List<LinearIndex> indices = booster.get("indices").list(BoostedStageCodec::index);
      boosters.add(new Booster(indices, new TreeSplits(booster.get("depth").integer(), splits)));
    }
    List<BinnedAxis> axes =
        json.get("axes")
            .list(
                axis ->
                    new BinnedAxis(
                        axisOf.apply(axis),
                        bins(axis),
                        axis.find("direction").map(JsonField::integer).orElse(0)));
    BoostedTrees boosted =
        new BoostedTrees(
            axes,
            boosters,
            json.get("rates").numbers(),
            json.get("meanWeight").number(),
            json.get("byOwnFold").flag());
    Loss loss = json.get("loss").constant(Loss.class);
    CompiledBoosters atTraining = values(boosted, json.get("outputs").integer(), loss, in::floats);
    return new BoostedStage(atTraining, json.get("weight").number(), json.get("scale").number());
  }

  private static LinearIndex index(JsonField json) {
    return new LinearIndex(json.get("coefficients").numbers(), bins(json));
  }

  private static Bins bins(JsonField json) {
    return new Bins(json.get("edges").numbers());
  }

  /** Reads so many numbers. */
  private interface Numbers {
    double[] read(int count) throws IOException;
  }

  private static CompiledBoosters values(
      BoostedTrees boosted, int outputs, Loss loss, Numbers numbers) throws IOException {
    List<ImmutableDoubleArray> values = new ArrayList<>();
    for (Booster booster : boosted.boosters()) {
      int count = IntMath.saturatedMultiply(booster.valueCount(), outputs);
      values.add(ImmutableDoubleArray.copyOf(numbers.read(count)));
    }
    return new CompiledBoosters(boosted, values, outputs, loss);
  }

  @Override
  public Section write(CompiledStage compiled) {
    return new Section(
        JsonField.object(),
        out -> {
          for (ImmutableDoubleArray values : ((CompiledBoosters) compiled).values()) {
            out.doubles(values.toArray());
          }
        });
  }

  @Override
  public CompiledStage read(Stage stage, int outputs, JsonField json, Decoder in)
      throws IOException {
    CompiledBoosters atTraining = ((BoostedStage) stage).atTraining();
    return values(atTraining.trees(), outputs, atTraining.loss(), in::finiteDoubles);
  }
}
