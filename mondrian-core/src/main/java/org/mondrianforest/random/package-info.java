/** The port for randomness, addressed by node. */
@NullMarked
package org.mondrianforest.random;

import org.jspecify.annotations.NullMarked;
