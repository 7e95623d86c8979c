/**
 * Writes a compiled model as an ONNX graph, for {@link org.mondrianforest.io.ModelFiles#export}.
 *
 * <p>A tree's answer jumps at a split, so all that leads up to one is worked out in doubles, by the
 * same operations in the same order as in the engine. What follows may round otherwise.
 */
@NullMarked
package org.mondrianforest.onnx;

import org.jspecify.annotations.NullMarked;
