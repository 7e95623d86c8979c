package org.mondrianforest.dense;

/**
 * Divides a product into tiles of four rows, each of which is summed in registers against a packed
 * panel of the right factor.
 */
abstract class Tiles {
  static final int HEIGHT = 4;

  /** A panel of so many rows stays in the fastest cache. */
  static final int DEPTH = 256;

  final Layout ofLeft;
  final Layout ofSum;
  private final Layout ofRight;
  private final int panelWidth;

  Tiles(Layout left, Layout right, Layout sum, int panelWidth) {
    sum.checkProduct(left, right);
    ofLeft = left;
    ofRight = right;
    ofSum = sum;
    this.panelWidth = panelWidth;
  }

  /** Copies a part of the right factor to the panel. */
  abstract void pack(Layout part);

  /**
   * Adds to the tile at some place of the sum. Its rows of the left factor start at {@code from}.
   */
  abstract void addTile(int from, int depth, int height, int at, int width);

  final void addAll() {
    for (int k = 0; k < ofRight.rows(); k += DEPTH) {
      int depth = Math.min(DEPTH, ofRight.rows() - k);
      for (int j = 0; j < ofSum.columns(); j += panelWidth) {
        int width = Math.min(panelWidth, ofSum.columns() - j);
        pack(ofRight.block(k, j, depth, width));
        for (int i = 0; i < ofSum.rows(); i += HEIGHT) {
          addTile(
              ofLeft.at(i, k), depth, Math.min(HEIGHT, ofSum.rows() - i), ofSum.at(i, j), width);
        }
      }
    }
  }

  /** Copies a tile at an edge of the sum out to an array of full size, or back. */
  final void copy(Object sum, int at, Object whole, int height, int width, boolean out) {
    for (int i = 0; i < height; i++) {
      if (out) {
        System.arraycopy(sum, at + i * ofSum.rowStride(), whole, i * panelWidth, width);
      } else {
        System.arraycopy(whole, i * panelWidth, sum, at + i * ofSum.rowStride(), width);
      }
    }
  }
}
