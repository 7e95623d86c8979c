/** Measuring, and printing what was measured. */
@NullMarked
package org.mondrianforest.bench.measure;

import org.jspecify.annotations.NullMarked;
