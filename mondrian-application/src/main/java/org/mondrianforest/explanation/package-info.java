/** Explains single answers by Shapley values. */
@NullMarked
package org.mondrianforest.explanation;

import org.jspecify.annotations.NullMarked;
