/** Small neural networks, and their last layers. */
@NullMarked
package org.mondrianforest.network;

import org.jspecify.annotations.NullMarked;
