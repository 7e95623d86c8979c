/** One Mondrian forest, laid out for prediction. */
@NullMarked
package org.mondrianforest.forest;

import org.jspecify.annotations.NullMarked;
