/** The trees of a Mondrian forest with their leaf values, laid out for prediction. */
@NullMarked
package org.mondrianforest.forest;

import org.jspecify.annotations.NullMarked;
