package org.mondrianforest.training;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.message.Setting;
import org.mondrianforest.message.Words;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.rows.ColumnRoles;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.space.BaseSpace;
import org.mondrianforest.state.MethodSpec;
import org.mondrianforest.state.ModelState;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells the user of the columns and the levels that a model has not learned from. */
public final class UnusedInputs {
  private static final Logger log = LoggerFactory.getLogger(UnusedInputs.class);

  private UnusedInputs() {}

  static void noteColumns(Schema given, Schema used) {
    if (used.fields().size() < given.fields().size()) {
      log.info(
          "the table is wide, so the model uses only the {} of its {} that tested best, and ignores"
              + " the rest",
          String.format(Locale.ROOT, "%,d", used.fields().size()),
          Words.count(given.fields().size(), "input"));
    }
  }

  static void warnOfManyLevels(Table features, ColumnRoles roles, TargetEncoding encoding) {
    int most = BaseSpace.mostLevels(encoding.outputs());
    for (Column column : features.columns()) {
      if (column instanceof CategoryColumn categories
          && categories.levels().size() > most
          && !roles.rules().columns().isFreeText(column)) {
        log.warn(
            "column '{}' has {}, and all but the {} commonest count as unseen",
            column.name(),
            Words.count(categories.levels().size(), "level"),
            String.format(Locale.ROOT, "%,d", most));
      }
    }
  }

  /**
   * Warns of the categories in which a sample, that a recipe was chosen from, had many rare levels.
   */
  public static void warnOfSampledLevels(ModelState state) {
    Recipe recipe = state.recipe();
    List<String> open = new ArrayList<>();
    for (int j = 0; j < recipe.schema().fields().size(); j++) {
      Schema.Field field = recipe.schema().fields().get(j);
      if (field.type() == ColumnType.CATEGORY
          && !recipe.levels().byColumn().containsKey(j)
          && !state.roles().rules().columns().text().contains(field.name())) {
        open.add(field.name());
      }
    }
    if (!open.isEmpty() && state.config().method() instanceof MethodSpec.Auto) {
      log.warn(
          "there are many rare levels in {}, and the model knows only those of a sample of {}; the"
              + " others count as unseen, unless a larger {} holds all the rows",
          Words.list(open),
          Words.count(state.metadata().tunedOn(), "row"),
          Setting.MEMORY);
    }
  }
}
