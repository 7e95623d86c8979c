package org.mondrianforest.space;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Categories;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.text.TermCounts;
import org.mondrianforest.text.TextModel;
import org.mondrianforest.text.TextRidge;

/**
 * The coordinates that the learned space reads off a column of text: its scores, and then the
 * length of free text or, in a list, an indicator for each common tag.
 */
final class TextCoordinates {
  private static final int MAX_TAGS = 16;

  private TextCoordinates() {}

  /**
   * A text has a score of the targets, and one of what its length and the other columns leave of
   * them. The first spends much of itself on what those say already, and the second shows what only
   * the words do.
   */
  static List<Coordinate> of(int index, Examples examples, List<Axis> others, Workers workers) {
    CategoryColumn column = examples.features().columns().get(index).asCategories();
    int[] folds = examples.folds();
    List<Coordinate> coordinates = new ArrayList<>();
    List<Axis> known = new ArrayList<>(others);
    if (TermCounts.areLists(column.levels())) {
      TermCounts.commonestTags(column, MAX_TAGS).stream()
          .map(TextCoordinate.Tag::new)
          .forEach(coordinates::add);
    } else if (Categories.hardlyRepeat(column)) {
      double[] lengths =
          IntStream.range(0, folds.length).mapToDouble(row -> column.text(row).length()).toArray();
      NumberCoordinates.byRankAndRange(lengths)
          .map(TextCoordinate.Length::new)
          .ifPresent(coordinates::add);
      coordinates.forEach(length -> known.add(Axis.even(index, length, 1)));
    }
    List<Targets> sets = new ArrayList<>(List.of(examples.targets()));
    LinearResiduals.of(examples, known).ifPresent(sets::add);
    TextRidge.fit(column, sets, folds, workers)
        .ifPresent(model -> addScores(model, column, folds, coordinates));
    return coordinates;
  }

  private static void addScores(
      TextModel model, Column column, int[] folds, List<Coordinate> coordinates) {
    for (int output = 0; output < model.outputs(); output++) {
      int own = output;
      double[] scores =
          IntStream.range(0, folds.length)
              .mapToDouble(row -> model.ofTable(column.text(row), own, folds[row]))
              .toArray();
      NumberCoordinates.byRankAndRange(scores)
          .ifPresent(scale -> coordinates.add(new TextCoordinate.Score(model, own, scale)));
    }
  }
}
