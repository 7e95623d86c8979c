package org.mondrianforest.bench;

import java.util.Map;

/** Smile's random forest with its own, smaller trees. Only their number is set. */
final class SmileDefaultForest extends SmileForest {
  @Override
  public String title() {
    return "Smile's defaults";
  }

  @Override
  Map<String, Integer> settings(int rows, boolean classes) {
    return Map.of("trees", TREES);
  }
}
