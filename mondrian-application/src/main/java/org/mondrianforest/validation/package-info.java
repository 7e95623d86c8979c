/** Measures a model on rows that it has not learned, for its score and its intervals. */
@NullMarked
package org.mondrianforest.validation;

import org.jspecify.annotations.NullMarked;
