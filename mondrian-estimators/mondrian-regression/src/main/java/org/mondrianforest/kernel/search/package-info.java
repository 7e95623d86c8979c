/** The search for the distance and the noise of a kernel. */
@NullMarked
package org.mondrianforest.kernel.search;

import org.jspecify.annotations.NullMarked;
