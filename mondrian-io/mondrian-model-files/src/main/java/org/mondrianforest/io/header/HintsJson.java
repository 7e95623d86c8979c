package org.mondrianforest.io.header;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.ImmutableBiMap;
import com.google.common.collect.Maps;
import java.util.Set;
import org.mondrianforest.io.envelope.JsonField;
import org.mondrianforest.naming.ColumnHint;
import org.mondrianforest.naming.ColumnHint.DateOrder;
import org.mondrianforest.naming.ColumnHint.DecimalMark;
import org.mondrianforest.naming.ColumnHint.TimeReading;
import org.mondrianforest.naming.ParseHints;
import org.mondrianforest.naming.ReadingRule;

/** How the training file was written, among the roles in a model file's header. */
final class HintsJson {
  /** Any other hint is a decimal mark, which is written after its delimiter. */
  private static final ImmutableBiMap<String, ColumnHint> NAMES =
      ImmutableBiMap.of(
          "dmy",
          DateOrder.DAY_FIRST,
          "mdy",
          DateOrder.MONTH_FIRST,
          "h:mm",
          TimeReading.HOURS,
          "m:ss",
          TimeReading.MINUTES,
          "numbers",
          new ColumnHint.NumericLabels());

  private HintsJson() {}

  static void write(ParseHints hints, ObjectNode json) {
    JsonField.put(json, "readingRules", hints.rules().stream().map(JsonField::spell).toList());
    hints.missing().ifPresent(words -> JsonField.put(json, "missing", words));
    Maps.transformValues(hints.byColumn(), HintsJson::name)
        .forEach(json.putObject("parseHints")::put);
  }

  private static String name(ColumnHint hint) {
    return hint instanceof DecimalMark decimal
        ? "" + decimal.delimiter() + decimal.mark()
        : requireNonNull(NAMES.inverse().get(hint));
  }

  static ParseHints read(JsonField json) {
    return new ParseHints(
        json.find("missing").map(words -> words.list(JsonField::text)),
        Maps.transformValues(json.get("parseHints").texts(), HintsJson::hint),
        Set.copyOf(json.get("readingRules").list(rule -> rule.constant(ReadingRule.class))));
  }

  private static ColumnHint hint(String name) {
    ColumnHint known = NAMES.get(name);
    checkArgument(known != null || name.length() == 2, "the hint '%s' is unknown", name);
    return known != null ? known : new DecimalMark(name.charAt(0), name.charAt(1));
  }
}
