package org.mondrianforest.training;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.mondrianforest.DataException;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.message.Message;
import org.mondrianforest.message.Setting;
import org.mondrianforest.message.SettingException;
import org.mondrianforest.message.Words;
import org.mondrianforest.rows.ColumnRoles;
import org.mondrianforest.rows.LearningRules;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.space.ColumnRules;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Checks the columns and the class that the user's {@link LearningRules} name. */
record RuleColumns(Table table, ColumnRoles roles, Schema inputs) {
  private static final Logger log = LoggerFactory.getLogger(RuleColumns.class);

  /** Returns some rules with each column spelled as the table spells it. */
  ColumnRules named(ColumnRules given) {
    ColumnRules rules =
        new ColumnRules(
            named(given.text(), Setting.TEXT),
            named(given.increasing(), Setting.INCREASING),
            named(given.decreasing(), Setting.DECREASING),
            given.exposure().map(name -> named(name, Setting.EXPOSURE)));
    for (String name : rules.names()) {
      boolean twice =
          (rules.increasing().contains(name) && rules.decreasing().contains(name))
              || (rules.direction(name) != 0 && rules.isExposure(name));
      SettingException.check(
          !twice,
          "'%s' can be named in only one of %s, %s and %s",
          name,
          Setting.INCREASING,
          Setting.DECREASING,
          Setting.EXPOSURE);
    }
    SettingException.check(
        rules.exposure().isEmpty() || roles.isRegression(),
        "%s is for a target that is a number, and '%s' is read as classes",
        Setting.EXPOSURE,
        roles.target());
    SettingException.check(
        rules.exposure().isEmpty() || !rules.exposure().equals(roles.time()),
        "%s and %s cannot name one column",
        Setting.EXPOSURE,
        Setting.TIME);
    return rules;
  }

  private Set<String> named(Set<String> names, Setting setting) {
    return names.stream().map(name -> named(name, setting)).collect(Collectors.toSet());
  }

  private String named(String given, Setting setting) {
    String name = table.column(given).name();
    Optional<ColumnType> type =
        inputs.fields().stream()
            .filter(field -> field.name().equals(name))
            .map(Schema.Field::type)
            .findAny();
    SettingException.check(
        type.isPresent(),
        "%s must name an input, and '%s' is ignored or has another role",
        setting,
        name);
    boolean fits =
        setting == Setting.EXPOSURE
            ? type.get() == ColumnType.NUMBER
            : (setting == Setting.TEXT) == (type.get() == ColumnType.CATEGORY);
    if (!fits) {
      String read = type.get() == ColumnType.DATE ? "dates" : "categories";
      throw table
          .origin()
          .error(
              Message.of(
                  "%s needs a column of numbers, and '%s' is read as %s", setting, name, read));
    }
    return name;
  }

  /** Returns some rules with the positive class settled, and spelled as the model spells it. */
  static LearningRules withPositive(LearningRules rules, Rows rows) {
    if (rules.positive().isEmpty() && !rules.columns().isMonotone()) {
      return rules;
    }
    TargetEncoding encoding = TargetEncoding.of(rows);
    rules.checkClasses(encoding);
    if (!(encoding instanceof TargetEncoding.Labelled labelled)) {
      SettingException.check(
          rules.positive().isEmpty(),
          "%s is for two classes, and the target is a number",
          Setting.POSITIVE);
      return rules;
    }
    if (encoding.width() != 2) {
      throw DataException.of(
          "a positive class is one of two, and the rows have %s",
          Words.count(encoding.width(), "class"));
    }
    Optional<String> positive =
        rules.positive().map(label -> encoding.labels().get(labelled.classes().placeOf(label)));
    if (positive.isEmpty()) {
      positive = encoding.rarerClass(encoding.respell(rows));
      log.info(
          "{} and {} apply to the probability of the rarer class, '{}'; {} names the other",
          Setting.INCREASING,
          Setting.DECREASING,
          positive.orElseThrow(),
          Setting.POSITIVE);
    }
    return new LearningRules(rules.columns(), positive, rules.outliers());
  }
}
