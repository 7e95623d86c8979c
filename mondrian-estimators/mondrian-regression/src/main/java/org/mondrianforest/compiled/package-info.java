/** A model as it predicts: plain arrays, with an engine for a row and one for a batch. */
@NullMarked
package org.mondrianforest.compiled;

import org.jspecify.annotations.NullMarked;
