/** Chooses a recipe from the training rows. */
@NullMarked
package org.mondrianforest.tuning;

import org.jspecify.annotations.NullMarked;
