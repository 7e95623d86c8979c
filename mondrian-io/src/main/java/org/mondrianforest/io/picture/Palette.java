package org.mondrianforest.io.picture;

import com.google.common.collect.ImmutableList;

/** Colours that colour-blind readers can tell apart: those of Okabe and Ito. */
public final class Palette {
  /** For text and outlines. */
  public static final String INK = "#222";

  /** For what should not draw the eye. */
  public static final String FAINT = "#e4e4e4";

  /** For references, and for all that has no colour of its own. */
  public static final String GREY = "#888";

  /** For points that have no colour of their own. */
  public static final String PALE = "#ccc";

  /** The colours of series, in order. */
  public static final ImmutableList<String> SERIES =
      ImmutableList.of("#0072b2", "#d55e00", "#009e73", "#e69f00", "#cc79a7", "#56b4e9");

  private Palette() {}

  /** Returns the colour of a series, which is grey once the colours run out. */
  public static String of(int series) {
    return series >= 0 && series < SERIES.size() ? SERIES.get(series) : GREY;
  }
}
