/** Scores a model on labelled rows. */
@NullMarked
package org.mondrianforest.evaluation;

import org.jspecify.annotations.NullMarked;
