package org.mondrianforest.data;

import java.util.Arrays;

/** Where each row of a table goes in a selection, which lets a sparse column skip its zeros. */
final class RowSelection {

  /** By row of the table, its first place in the selection; or -1. */
  private final int[] firsts;

  /** By place in the selection, the next place of the same row; or -1. */
  private final int[] nexts;

  RowSelection(int rows, int[] chosen) {

    firsts = new int[rows];
    nexts = new int[chosen.length];
    Arrays.fill(firsts, -1);
    for (int place = chosen.length - 1; place >= 0; place--) {
      nexts[place] = firsts[chosen[place]];
      firsts[chosen[place]] = place;
    }
  }

  /**
   * Returns each place of some rows in its upper half, with the row's index in its lower, in order.
   */
  long[] placesOf(int[] rows) {
    int count = 0;
    for (int row : rows) {
      for (int place = firsts[row]; place >= 0; place = nexts[place]) {
        count++;
      }
    }
    long[] places = new long[count];
    for (int i = 0; i < rows.length; i++) {
      for (int place = firsts[rows[i]]; place >= 0; place = nexts[place]) {
        places[--count] = (long) place << Integer.SIZE | i;
      }
    }
    Arrays.sort(places);
    return places;
  }
}
