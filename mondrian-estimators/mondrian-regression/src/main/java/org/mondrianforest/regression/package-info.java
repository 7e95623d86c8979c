/** Mondrian tree and forest regression. Start at {@code MondrianForest}. */
@NullMarked
package org.mondrianforest.regression;

import org.jspecify.annotations.NullMarked;
