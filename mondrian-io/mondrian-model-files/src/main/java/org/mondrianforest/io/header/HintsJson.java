package org.mondrianforest.io.header;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.ImmutableBiMap;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import java.util.List;
import java.util.Set;
import org.mondrianforest.io.envelope.JsonField;
import org.mondrianforest.naming.ColumnHint;
import org.mondrianforest.naming.ColumnHint.Century;
import org.mondrianforest.naming.ColumnHint.DateOrder;
import org.mondrianforest.naming.ColumnHint.DecimalMark;
import org.mondrianforest.naming.ColumnHint.DigitLayout;
import org.mondrianforest.naming.ColumnHint.LocalTimes;
import org.mondrianforest.naming.ColumnHint.Suffixes;
import org.mondrianforest.naming.ColumnHint.TimeReading;
import org.mondrianforest.naming.ColumnHint.Unit;
import org.mondrianforest.naming.ParseHints;
import org.mondrianforest.naming.ReadingRule;

/** How the training file was written, among the roles in a model file's header. */
final class HintsJson {
  /** The hints that are written as one word. The others are objects. */
  private static final ImmutableBiMap<String, ColumnHint> NAMES =
      ImmutableBiMap.<String, ColumnHint>builder()
          .put("dmy", DateOrder.DAY_FIRST)
          .put("mdy", DateOrder.MONTH_FIRST)
          .put("h:mm", TimeReading.HOURS)
          .put("m:ss", TimeReading.MINUTES)
          .put("numbers", new ColumnHint.NumericLabels())
          .put("literal", new ColumnHint.LiteralLabels())
          .put("local", new LocalTimes())
          .put("index", new ColumnHint.Index())
          .putAll(Maps.uniqueIndex(List.of(DigitLayout.values()), JsonField::spell))
          .buildOrThrow();

  private HintsJson() {}

  static void write(ParseHints hints, ObjectNode json) {
    JsonField.put(json, "readingRules", hints.rules().stream().map(JsonField::spell).toList());
    hints.missing().ifPresent(words -> JsonField.put(json, "missing", words));
    ObjectNode columns = json.putObject("parseHints");
    for (String column : hints.byColumn().keySet()) {
      ArrayNode list = columns.putArray(column);
      hints.of(column).forEach(hint -> write(hint, list));
    }
  }

  private static void write(ColumnHint hint, ArrayNode list) {
    if (hint instanceof DecimalMark decimal) {
      list.add("" + decimal.delimiter() + decimal.mark());
    } else if (hint instanceof Century century) {
      list.addObject().put("firstYear", century.firstYear());
    } else if (hint instanceof Unit unit) {
      list.addObject()
          .put("unit", unit.name())
          .put("currency", unit.currency())
          .put("suffixes", JsonField.spell(unit.suffixes()));
    } else if (hint instanceof ColumnHint.Heading heading) {
      list.addObject().put("heading", heading.text()).put("row", heading.row());
    } else if (hint instanceof ColumnHint.Numbering numbering) {
      list.addObject()
          .put("lastIndex", numbering.last())
          .put("shareWithZero", numbering.shareWithZero());
    } else {
      list.add(requireNonNull(NAMES.inverse().get(hint)));
    }
  }

  static ParseHints read(JsonField json) {
    JsonField columns = json.get("parseHints");
    ListMultimap<String, ColumnHint> byColumn = LinkedListMultimap.create();
    columns
        .members()
        .fieldNames()
        .forEachRemaining(name -> byColumn.putAll(name, columns.get(name).list(HintsJson::hint)));
    return new ParseHints(
        json.find("missing").map(words -> words.list(JsonField::text)),
        byColumn,
        Set.copyOf(json.get("readingRules").list(rule -> rule.constant(ReadingRule.class))));
  }

  private static ColumnHint hint(JsonField json) {
    if (json.node().has("firstYear")) {
      int year = json.get("firstYear").integer();
      checkArgument(Math.abs(year) < 100_000, "a century is out of range");
      return new Century(year);
    }
    if (json.node().has("unit")) {
      return new Unit(
          json.get("unit").text(),
          json.get("currency").text(),
          json.get("suffixes").constant(Suffixes.class));
    }
    if (json.node().has("heading")) {
      return new ColumnHint.Heading(json.get("row").integer(), json.get("heading").text());
    }
    if (json.node().has("lastIndex")) {
      return new ColumnHint.Numbering(
          json.get("shareWithZero").number(), json.get("lastIndex").integer());
    }
    // A decimal mark is written after its delimiter.
    String name = json.text();
    ColumnHint known = NAMES.get(name);
    checkArgument(known != null || name.length() == 2, "the hint '%s' is unknown", name);
    return known != null ? known : new DecimalMark(name.charAt(0), name.charAt(1));
  }
}
