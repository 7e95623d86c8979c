/** Turns the bytes of a file into lines of cells, whatever program saved them. */
@NullMarked
package org.mondrianforest.io.text;

import org.jspecify.annotations.NullMarked;
