/**
 * Mondrian tree and forest regression. Start at {@link
 * org.mondrianforest.regression.MondrianForest}.
 */
@NullMarked
package org.mondrianforest.regression;

import org.jspecify.annotations.NullMarked;
