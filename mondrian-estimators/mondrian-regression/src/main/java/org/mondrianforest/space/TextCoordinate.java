package org.mondrianforest.space;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.stream.IntStream;
import org.mondrianforest.data.Column;
import org.mondrianforest.dataset.Folds;
import org.mondrianforest.text.Terms;
import org.mondrianforest.text.TextModel;

/** A rule that reads a number off the words of a text. */
// Frozen: saved models depend on these results.
public sealed interface TextCoordinate extends Coordinate.OfCategory {
  /**
   * One output's score. A row that a model holds gets that of the regression which lacked its fold.
   *
   * @param model gives the scores
   * @param output which of them it is
   * @param scale maps it to a number from 0 to 1
   */
  record Score(TextModel model, int output, Scaled scale) implements TextCoordinate {
    public Score {
      checkArgument(output >= 0 && output < model.outputs(), "a text has no such score");
    }

    @Override
    public double at(String text, int fold) {
      return scale.at(model.ofRow(text, output, fold));
    }

    @Override
    public double of(Column column, int row) {
      return scale.at(model.ofTable(column.text(row), output, Folds.COUNT));
    }

    @Override
    public double[] ofTrainingRows(Column column, int[] folds) {
      return IntStream.range(0, folds.length)
          .mapToDouble(row -> scale.at(model.ofTable(column.text(row), output, folds[row])))
          .toArray();
    }

    @Override
    public boolean isCrossFitted() {
      return true;
    }
  }

  /**
   * The number of a text's characters.
   *
   * @param scale maps it to a number from 0 to 1
   */
  record Length(Scaled scale) implements TextCoordinate {
    @Override
    public double at(String text, int fold) {
      return scale.at(text.length());
    }
  }

  /**
   * 1 for a list that has some tag, and 0 for any other.
   *
   * @param tag the tag, as {@link Terms#tags} spells it
   */
  record Tag(String tag) implements TextCoordinate {
    @Override
    public double at(String list, int fold) {
      return Terms.tags(list).contains(tag) ? 1 : 0;
    }
  }
}
