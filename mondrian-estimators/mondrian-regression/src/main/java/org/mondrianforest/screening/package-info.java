/** Chooses among the columns of a wide table. */
@NullMarked
package org.mondrianforest.screening;

import org.jspecify.annotations.NullMarked;
