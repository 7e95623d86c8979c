package org.mondrianforest.io.format;

import com.google.common.collect.ImmutableList;
import java.util.List;
import org.mondrianforest.io.envelope.JsonField;

/** Rewrites the header of a file of version 2 as version 3 states the same model. */
final class Version2 {
  private static final ImmutableList<String> READING_RULES =
      ImmutableList.of(
          "times", "totals_row", "json_arrays", "workbook_formats", "workbook_escapes");

  private Version2() {}

  /** Changes a header in place, and returns it. */
  static JsonField upgrade(JsonField header) {
    JsonField roles = header.get("roles");
    JsonField.put(
        roles.members(),
        "readingRules",
        roles.get("version1Reading").flag() ? List.of() : READING_RULES);
    return header;
  }
}
