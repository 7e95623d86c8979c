/** Scores a fit on rows that it was not tuned on. */
@NullMarked
package org.mondrianforest.validation;

import org.jspecify.annotations.NullMarked;
