package org.mondrianforest.data;

import java.util.List;
import org.mondrianforest.Internal;
import org.mondrianforest.Words;

/** Explains that a column was not found. */
@Internal
public final class ColumnNames {

  private ColumnNames() {}

  /** Says that there is no column of this name, and which columns there are. */
  public static String absence(String name, List<String> names) {
    return "there is no column '" + name + "'; the columns are " + Words.list(names);
  }
}
