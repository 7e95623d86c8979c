/** Kernel ridge regression, with a smoother relative of the kernel of a Mondrian forest. */
@NullMarked
package org.mondrianforest.kernel;

import org.jspecify.annotations.NullMarked;
