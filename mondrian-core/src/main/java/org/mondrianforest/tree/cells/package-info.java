/** Trees that keep totals for each cell, and no rows. */
@NullMarked
package org.mondrianforest.tree.cells;

import org.jspecify.annotations.NullMarked;
