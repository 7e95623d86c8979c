/** Decides from a column's values what it holds, and how they are written. */
@NullMarked
package org.mondrianforest.inference;

import org.jspecify.annotations.NullMarked;
