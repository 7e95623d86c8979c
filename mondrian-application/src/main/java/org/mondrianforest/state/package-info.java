/** A model as plain values, for an adapter to save. */
@NullMarked
package org.mondrianforest.state;

import org.jspecify.annotations.NullMarked;
