package org.mondrianforest.io.header;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import java.util.Optional;
import org.mondrianforest.aggregation.Adaptation;
import org.mondrianforest.aggregation.Star;
import org.mondrianforest.dataset.TargetRange;
import org.mondrianforest.io.envelope.JsonField;
import org.mondrianforest.score.ClassificationScore;
import org.mondrianforest.score.RegressionScore;
import org.mondrianforest.score.Score;
import org.mondrianforest.score.ScoredBy;
import org.mondrianforest.score.Validation;
import org.mondrianforest.state.Provenance;
import org.mondrianforest.state.TrainingMetadata;
import org.mondrianforest.state.TunedRows;

/** The training metadata, in a model file's header. */
public final class MetadataJson {
  private MetadataJson() {}

  public static ObjectNode write(TrainingMetadata metadata) {
    ObjectNode json = JsonField.object();
    json.put("rowsSetAside", metadata.rowsSetAside()).put("tunedOn", metadata.tunedOn());
    json.put("edited", metadata.edited());
    metadata.rarerClass().ifPresent(label -> json.put("rarerClass", label));
    metadata.validation().ifPresent(validation -> write(validation, json.putObject("validation")));
    metadata.adaptation().ifPresent(adaptation -> write(adaptation, json.putObject("star")));
    write(metadata.provenance(), json);
    return json;
  }

  private static void write(Provenance provenance, ObjectNode json) {
    provenance.version().ifPresent(version -> json.put("version", version));
    provenance.score().ifPresent(score -> write(score, json.putObject("lastScore")));
    provenance
        .answers()
        .ifPresent(answers -> json.set("answers", FeatureSummaryJson.write(answers)));
    if (provenance.tunedRows().size() > 0) {
      ObjectNode tuned = json.putObject("tunedRows").put("gone", provenance.tunedRows().gone());
      provenance.tunedRows().held().forEach(tuned.putArray("held")::add);
    }
  }

  private static void write(Validation validation, ObjectNode json) {
    json.put("by", JsonField.spell(validation.scoredBy())).put("folds", validation.folds());
    write(validation.score(), json.putObject("score"));
    write(validation.baseline(), json.putObject("baseline"));
  }

  private static void write(Score score, ObjectNode json) {
    json.put("rows", score.rows());
    if (score instanceof RegressionScore numbers) {
      json.put("rmse", numbers.rmse()).put("mae", numbers.mae()).put("r2", numbers.r2());
      if (!Double.isNaN(numbers.poissonDeviance())) {
        json.put("poissonDeviance", numbers.poissonDeviance());
      }
    } else if (score instanceof ClassificationScore classes) {
      json.put("accuracy", classes.accuracy())
          .put("logLoss", classes.logLoss())
          .put("brier", classes.brier())
          .put("auc", classes.auc())
          .put("rareRecall", classes.rareRecall());
    }
  }

  private static void write(Adaptation adaptation, ObjectNode json) {
    Star star = adaptation.star();
    json.put("rows", adaptation.validationRows());
    json.put("best", star.best()).put("partner", star.partner()).put("weight", star.weight());
    JsonField.put(json, "lifetimes", adaptation.lifetimes());
    JsonField.put(json, "risks", star.risks());
  }

  public static TrainingMetadata read(JsonField json, boolean regression) {
    return new TrainingMetadata(
        json.find("validation").map(found -> validation(found, regression)),
        json.find("star").map(MetadataJson::adaptation),
        json.get("rowsSetAside").integer(),
        json.get("tunedOn").integer(),
        json.get("edited").flag(),
        Optional.empty(),
        json.find("rarerClass").map(JsonField::text),
        provenance(json, regression));
  }

  private static Provenance provenance(JsonField json, boolean regression) {
    JsonField tuned = json.find("tunedRows").orElse(null);
    return new Provenance(
        json.find("version").map(JsonField::text),
        json.find("lastScore").map(found -> score(found, regression)),
        json.find("answers").map(found -> FeatureSummaryJson.histogram(found, !regression)),
        tuned == null
            ? TunedRows.NONE
            : new TunedRows(
                ImmutableIntArray.copyOf(tuned.get("held").list(JsonField::integer)),
                tuned.get("gone").integer()));
  }

  private static Validation validation(JsonField json, boolean regression) {
    return new Validation(
        json.get("by").constant(ScoredBy.class),
        json.get("folds").integer(),
        score(json.get("score"), regression),
        score(json.get("baseline"), regression));
  }

  private static Score score(JsonField json, boolean regression) {
    long rows = json.get("rows").whole();
    return regression
        ? new RegressionScore(
            rows,
            json.get("rmse").number(),
            json.get("mae").number(),
            json.get("r2").number(),
            json.optionalNumber("poissonDeviance").orElse(Double.NaN))
        : new ClassificationScore(
                rows,
                json.get("accuracy").number(),
                json.get("logLoss").number(),
                json.get("brier").number())
            .ofTwoClasses(
                json.optionalNumber("auc").orElse(Double.NaN),
                json.optionalNumber("rareRecall").orElse(Double.NaN));
  }

  private static Adaptation adaptation(JsonField json) {
    Star star =
        new Star(
            json.get("risks").numbers().toArray(),
            json.get("best").integer(),
            json.get("partner").integer(),
            json.get("weight").number());
    return new Adaptation(
        json.get("lifetimes").numbers().toArray(), star, json.get("rows").integer());
  }

  /** Adds the range of the targets to an object, if there is one. */
  public static void put(TargetRange range, ObjectNode json) {
    if (!range.equals(TargetRange.NONE)) {
      ObjectNode ends = json.putObject("range").put("classes", range.classes());
      JsonField.put(ends, "least", range.least().toArray());
      JsonField.put(ends, "greatest", range.greatest().toArray());
    }
  }

  public static TargetRange range(JsonField json, int outputs) {
    JsonField ends = json.find("range").orElse(null);
    if (ends == null) {
      return TargetRange.NONE;
    }
    ImmutableDoubleArray least = ends.get("least").numbers();
    checkArgument(least.length() == outputs, "the range does not fit the target");
    return new TargetRange(least, ends.get("greatest").numbers(), ends.get("classes").flag());
  }
}
