/** Labelled rows: how they are read from a table, encoded and scored. */
@NullMarked
package org.mondrianforest.rows;

import org.jspecify.annotations.NullMarked;
