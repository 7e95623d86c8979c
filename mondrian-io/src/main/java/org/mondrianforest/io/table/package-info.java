/** Turns lines of cells into typed columns. */
@NullMarked
package org.mondrianforest.io.table;

import org.jspecify.annotations.NullMarked;
