/** Learns the measure by which a Mondrian forest draws its splits. */
@NullMarked
package org.mondrianforest.tuning.measure;

import org.jspecify.annotations.NullMarked;
