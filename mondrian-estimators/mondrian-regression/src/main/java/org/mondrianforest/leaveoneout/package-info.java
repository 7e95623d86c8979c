/** Predicts each training row as if the trees did not hold it. */
@NullMarked
package org.mondrianforest.leaveoneout;

import org.jspecify.annotations.NullMarked;
