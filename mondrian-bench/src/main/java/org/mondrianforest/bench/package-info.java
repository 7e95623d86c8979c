/** Benchmarks, comparisons with peers, and experiments. None of it is API. */
@NullMarked
package org.mondrianforest.bench;

import org.jspecify.annotations.NullMarked;
