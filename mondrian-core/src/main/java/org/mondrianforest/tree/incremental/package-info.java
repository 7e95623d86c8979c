/** Trees that gain and lose one row at a time. */
@NullMarked
package org.mondrianforest.tree.incremental;

import org.jspecify.annotations.NullMarked;
