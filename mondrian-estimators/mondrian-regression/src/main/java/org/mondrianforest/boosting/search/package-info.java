/** Chooses the splits of boosted trees. Only training uses it. */
@NullMarked
package org.mondrianforest.boosting.search;

import org.jspecify.annotations.NullMarked;
