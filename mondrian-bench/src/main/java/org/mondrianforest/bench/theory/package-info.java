/** Experiments that set the paper's results beside measurements. */
@NullMarked
package org.mondrianforest.bench.theory;

import org.jspecify.annotations.NullMarked;
