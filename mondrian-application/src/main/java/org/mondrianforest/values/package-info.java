/** Reads maps and records as the rows of a model. */
@NullMarked
package org.mondrianforest.values;

import org.jspecify.annotations.NullMarked;
