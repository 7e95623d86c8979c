/** Grows forests from a recipe and rows, and reads them out. */
@NullMarked
package org.mondrianforest.forest;

import org.jspecify.annotations.NullMarked;
