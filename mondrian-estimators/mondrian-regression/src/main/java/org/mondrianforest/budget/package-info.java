/** Forests that keep no rows: within a budget of memory, or for prediction alone. */
@NullMarked
package org.mondrianforest.budget;

import org.jspecify.annotations.NullMarked;
