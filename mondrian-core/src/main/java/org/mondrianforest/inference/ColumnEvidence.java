package org.mondrianforest.inference;

import java.util.List;
import java.util.Optional;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.naming.ColumnHint;
import org.mondrianforest.naming.ColumnHint.DateOrder;
import org.mondrianforest.naming.ColumnHint.Unit;
import org.mondrianforest.naming.ParseHints;
import org.mondrianforest.spelling.ValueFormat;

/**
 * All that is known of one column.
 *
 * @param name its name
 * @param counts what its values show
 * @param type its type, if that is fixed
 * @param target whether it is to be predicted, so that a number such as 20210131 stays one
 * @param known its hints from training, or from the earlier rows of a stream
 * @param guesses whether its unit, layout, century and offsets are still to be guessed
 */
public record ColumnEvidence(
    String name,
    ColumnTypeCounts counts,
    Optional<ColumnType> type,
    boolean target,
    List<ColumnHint> known,
    boolean guesses) {
  <H extends ColumnHint> Optional<H> hint(Class<H> kind) {
    return ParseHints.among(known, kind);
  }

  /** Returns the decimal mark that its numbers show, if it is a column of numbers. */
  public Optional<Character> decimal() {
    return type.orElseGet(counts::type) == ColumnType.NUMBER
        ? counts.digits().decimal()
        : Optional.empty();
  }

  /** Tells whether further values can no longer change a format that was chosen for it. */
  public boolean settles(ValueFormat format) {
    return switch (format.type()) {
      case CATEGORY -> !counts.isEmpty();
      case DATE -> counts.dates().dayFirst().isPresent() || counts.dates().ambiguous().isPresent();
      case NUMBER ->
          format.holdsTimes()
              || counts.digits().decimal().isPresent()
              || counts.digits().ambiguous().isPresent();
    };
  }

  /** Tells whether a format rests on a guess that other rows might have changed. */
  public boolean isGuessed(ValueFormat format) {
    return switch (format.type()) {
      case CATEGORY -> false;
      case DATE ->
          counts.dates().offsets().stream().anyMatch(offset -> offset != 0)
              || format.hints().stream().anyMatch(hint -> !(hint instanceof DateOrder));
      case NUMBER ->
          counts.quantities().count() > 0
              || (!format.holdsTimes() && counts.hasStrings())
              || format.hints().stream().anyMatch(Unit.class::isInstance);
    };
  }
}
