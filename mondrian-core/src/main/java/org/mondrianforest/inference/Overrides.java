package org.mondrianforest.inference;

import java.util.Optional;
import java.util.OptionalInt;

/**
 * What the user has said about how values are written. Whatever is absent is detected.
 *
 * @param decimal the decimal mark
 * @param dayFirst whether 01/02/2024 is in February
 * @param firstYear the start of the century that two-digit years lie in
 */
public record Overrides(
    Optional<Character> decimal, Optional<Boolean> dayFirst, OptionalInt firstYear) {
  /** Nothing. */
  public static final Overrides NONE =
      new Overrides(Optional.empty(), Optional.empty(), OptionalInt.empty());
}
