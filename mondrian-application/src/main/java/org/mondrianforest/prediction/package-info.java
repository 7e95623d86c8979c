/** Predicts the rows of a table with a model. */
@NullMarked
package org.mondrianforest.prediction;

import org.jspecify.annotations.NullMarked;
