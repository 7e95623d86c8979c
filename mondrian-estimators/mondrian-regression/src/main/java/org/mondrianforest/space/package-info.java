/** Maps the columns of a table to the box in which the trees are cut. */
@NullMarked
package org.mondrianforest.space;

import org.jspecify.annotations.NullMarked;
