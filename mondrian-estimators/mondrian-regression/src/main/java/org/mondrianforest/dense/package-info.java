/** Dense linear algebra, whose results are the same to the bit on every machine. */
@NullMarked
package org.mondrianforest.dense;

import org.jspecify.annotations.NullMarked;
