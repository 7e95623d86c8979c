/** STAR, and the forest that it makes adaptive to the smoothness. */
@NullMarked
package org.mondrianforest.aggregation;

import org.jspecify.annotations.NullMarked;
