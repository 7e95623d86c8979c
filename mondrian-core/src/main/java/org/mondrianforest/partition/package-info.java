/** The Mondrian process and its nested tree partitions, as the paper defines them. */
@NullMarked
package org.mondrianforest.partition;

import org.jspecify.annotations.NullMarked;
