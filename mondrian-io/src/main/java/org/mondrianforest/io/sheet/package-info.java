/** Reads the sheets of workbooks. */
@NullMarked
package org.mondrianforest.io.sheet;

import org.jspecify.annotations.NullMarked;
