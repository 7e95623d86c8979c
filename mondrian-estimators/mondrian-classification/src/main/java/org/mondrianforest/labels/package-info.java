/** The spellings under which two labels are the same. */
@NullMarked
package org.mondrianforest.labels;

import org.jspecify.annotations.NullMarked;
