package org.mondrianforest.data;

/** What a column holds. */
public enum ColumnType {
  /** Finite numbers. */
  NUMBER,
  /** Names from a set that has no order. */
  CATEGORY,
  /** Instants, held as seconds since 1970-01-01T00:00Z. */
  DATE
}
