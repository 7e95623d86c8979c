/** What is taken out of the targets before the stages learn them: an exposure, and a trend. */
@NullMarked
package org.mondrianforest.baseline;

import org.jspecify.annotations.NullMarked;
