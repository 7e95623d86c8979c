/** Models of one column of a table, and their training. */
@NullMarked
package org.mondrianforest.model;

import org.jspecify.annotations.NullMarked;
