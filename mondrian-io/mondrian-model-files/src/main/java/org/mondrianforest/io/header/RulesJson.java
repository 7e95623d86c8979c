package org.mondrianforest.io.header;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.Set;
import org.mondrianforest.io.envelope.JsonField;
import org.mondrianforest.rows.LearningRules;
import org.mondrianforest.rows.OutlierRule;
import org.mondrianforest.space.ColumnRules;

/** The {@link LearningRules}, among the roles in a model file's header. */
final class RulesJson {
  private RulesJson() {}

  static void write(LearningRules rules, ObjectNode json) {
    ColumnRules columns = rules.columns();
    columns.text().forEach(name -> json.withArrayProperty("text").add(name));
    columns.increasing().forEach(name -> json.withArrayProperty("increasing").add(name));
    columns.decreasing().forEach(name -> json.withArrayProperty("decreasing").add(name));
    columns.exposure().ifPresent(name -> json.put("exposure", name));
    rules.positive().ifPresent(label -> json.put("positive", label));
    if (rules.screened()) {
      json.put("screened", true);
    }
    rules
        .outliers()
        .ifPresent(
            rule ->
                JsonField.put(
                    json.putObject("outliers")
                        .put("least", rule.least())
                        .put("greatest", rule.greatest()),
                    "codes",
                    Doubles.toArray(rule.codes())));
  }

  static LearningRules read(JsonField json) {
    ColumnRules columns =
        new ColumnRules(
            names(json, "text"),
            names(json, "increasing"),
            names(json, "decreasing"),
            json.find("exposure").map(JsonField::text));
    return new LearningRules(
        columns,
        json.find("positive").map(JsonField::text),
        json.find("outliers").map(RulesJson::outliers),
        json.find("screened").map(JsonField::flag).orElse(false));
  }

  private static OutlierRule outliers(JsonField json) {
    return new OutlierRule(
        json.get("codes").numbers().asList(),
        json.get("least").number(),
        json.get("greatest").number());
  }

  private static Set<String> names(JsonField json, String field) {
    return ImmutableSet.copyOf(Lists.transform(json.optionalElements(field), JsonField::text));
  }
}
