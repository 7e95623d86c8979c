package org.mondrianforest.rows;

import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mondrianforest.baseline.Exposure;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.labels.Labels;
import org.mondrianforest.message.Message;
import org.mondrianforest.message.Setting;
import org.mondrianforest.message.Words;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes the labelled rows from the parts of a table, and counts those that it skips. */
public final class RowReader {
  private static final Logger log = LoggerFactory.getLogger(RowReader.class);

  private final ColumnRoles roles;
  private final Schema inputs;
  private final OutlierFilter outliers;
  private final Set<Message> warnings = new LinkedHashSet<>();
  private long unlabelled;
  private long weightless;
  private long keyless;
  private long unexposed;

  public RowReader(ColumnRoles roles, Schema inputs) {
    this.roles = roles;
    this.inputs = inputs;
    outliers = new OutlierFilter(roles.rules().outliers().orElse(OutlierRule.NONE), roles.target());
  }

  /** Returns a reader like this one, which has counted nothing. */
  public RowReader copy() {
    return new RowReader(roles, inputs);
  }

  /** Returns a table's rows, but for outliers and those with no target, weight or exposure. */
  public Rows read(Table table) {
    return outliers.apply(labelled(table));
  }

  private Rows labelled(Table table) {
    Column target = roles.conversion().column(table, roles.targetField());
    IntToDoubleFunction weightOf = weights(table, roles);
    double[] weights = new double[table.rows()];
    Arrays.setAll(weights, row -> target.isMissing(row) ? 0 : weightOf.applyAsDouble(row));
    Table features = roles.features(table, inputs);
    warnings.addAll(roles.conversion().zoneWarnings(table, inputs));
    int withoutExposure =
        roles.exposure().map(name -> dropUnexposed(features, name, weights)).orElse(0);
    unexposed += withoutExposure;
    List<Column> identifiers =
        roles.identifiers().stream().map(field -> identifiers(table, field.name())).toList();
    int[] kept = IntStream.range(0, table.rows()).filter(row -> weights[row] > 0).toArray();
    if (roles.id().isPresent()) {
      keyless +=
          Arrays.stream(kept).filter(identifiers.get(identifiers.size() - 1)::isMissing).count();
    }
    if (kept.length == table.rows()) {
      return Rows.of(features, target, weights).withIdentifiers(identifiers);
    }
    unlabelled += target.missingCount();
    weightless += table.rows() - kept.length - target.missingCount() - withoutExposure;
    return Rows.of(features.select(kept), target.select(kept), Vectors.select(weights, 1, kept))
        .withIdentifiers(Lists.transform(identifiers, column -> column.select(kept)));
  }

  /** Takes the weight from the rows with an exposure of 0, which show no rate, and counts them. */
  private static int dropUnexposed(Table features, String name, double[] weights) {
    NumberColumn exposures = (NumberColumn) features.column(name);
    int[] rows =
        IntStream.range(0, weights.length)
            .filter(row -> weights[row] > 0 && !(exposures.get(row) > 0))
            .toArray();
    Exposure.check(features.select(rows), exposures.select(rows));
    Arrays.stream(rows).forEach(row -> weights[row] = 0);
    return rows.length;
  }

  /** Returns a table's groups or keys, spelled as the model spells them. */
  public Column identifiers(Table table, String name) {
    if (table.find(name).isEmpty()) {
      String problem =
          "there is no column '%s', which the rows need as the model was trained with %s";
      Setting setting = roles.id().equals(Optional.of(name)) ? Setting.ID : Setting.GROUP;
      throw table.origin().error(Message.of(problem, name, setting));
    }
    return roles
        .conversion()
        .column(table, new Schema.Field(name, ColumnType.CATEGORY))
        .asCategories()
        .respelled(Labels::plain);
  }

  /** Reads a source in parts, and then reports. */
  public void scan(TableSource data, Consumer<Rows> parts) {
    data.scan(roles.typing(inputs), part -> parts.accept(read(part)));
    outliers.takeBackIfMany().forEach(parts);
    report();
  }

  /** Warns of the outliers that were left out. */
  public void reportOutliers() {
    outliers.report();
  }

  /** Logs how many rows were skipped. */
  public void report() {
    reportOutliers();
    warnings.forEach(warning -> log.warn("{}", warning));
    if (unlabelled > 0) {
      log.info("skipped {} with no value for '{}'", Words.count(unlabelled, "row"), roles.target());
    }
    if (keyless > 0) {
      log.info(
          "{} had no value for '{}'; such a row cannot be forgotten by its key",
          Words.count(keyless, "row"),
          roles.id().orElseThrow());
    }
    if (unexposed > 0) {
      log.info("skipped {} with an exposure of 0", Words.count(unexposed, "row"));
    }
    if (weightless > 0) {
      log.info("skipped {} of weight 0", Words.count(weightless, "row"));
    }
  }

  /** Returns the weight of each row of a table, which is checked when it is asked for. */
  public static IntToDoubleFunction weights(Table table, ColumnRoles roles) {
    Optional<String> name = roles.weight();
    if (name.isEmpty()) {
      return row -> 1;
    }
    NumberColumn column =
        (NumberColumn)
            roles.conversion().column(table, new Schema.Field(name.get(), ColumnType.NUMBER));
    return row -> {
      if (column.get(row) != 0 && !Targets.isWeight(column.get(row))) {
        String found = column.isMissing(row) ? "missing" : column.text(row);
        String problem = "a weight must be 0, or from 1e-100 to 1e100, and this one is " + found;
        throw table.origin().error(row, column.name(), problem);
      }
      return column.get(row);
    };
  }
}
