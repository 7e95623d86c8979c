/** What a table needs to name a column, or the line that a row came from. */
@NullMarked
package org.mondrianforest.naming;

import org.jspecify.annotations.NullMarked;
