/** Intervals and label sets, from held-out errors. */
@NullMarked
package org.mondrianforest.conformal;

import org.jspecify.annotations.NullMarked;
