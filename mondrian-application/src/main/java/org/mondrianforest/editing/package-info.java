/** Changes to a model that keep its recipe: update, merge and forget. */
@NullMarked
package org.mondrianforest.editing;

import org.jspecify.annotations.NullMarked;
