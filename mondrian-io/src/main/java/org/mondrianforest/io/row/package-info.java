/** The rows that every format gives, and what it is told when it is opened. */
@NullMarked
package org.mondrianforest.io.row;

import org.jspecify.annotations.NullMarked;
