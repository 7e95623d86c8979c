/** Shallow trees that are boosted on the targets, in five cross-validated boosters. */
@NullMarked
package org.mondrianforest.boosting;

import org.jspecify.annotations.NullMarked;
