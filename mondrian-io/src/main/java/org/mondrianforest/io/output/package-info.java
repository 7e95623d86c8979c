/** Writes tables in the format that a file's name asks for. */
@NullMarked
package org.mondrianforest.io.output;

import org.jspecify.annotations.NullMarked;
