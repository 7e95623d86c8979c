/** Turns the text of a file into typed columns. */
@NullMarked
package org.mondrianforest.io.table;

import org.jspecify.annotations.NullMarked;
