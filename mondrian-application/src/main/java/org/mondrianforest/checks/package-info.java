/**
 * Looks for what would flatter the score of a table: groups, time, and a column that gives the
 * target away.
 */
@NullMarked
package org.mondrianforest.checks;

import org.jspecify.annotations.NullMarked;
