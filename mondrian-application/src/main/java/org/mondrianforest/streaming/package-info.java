/** Predicts each row of a stream, and then learns it. */
@NullMarked
package org.mondrianforest.streaming;

import org.jspecify.annotations.NullMarked;
