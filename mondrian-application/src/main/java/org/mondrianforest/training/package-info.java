/** Fits a model to a table: gives its columns their roles, and keeps within the budget. */
@NullMarked
package org.mondrianforest.training;

import org.jspecify.annotations.NullMarked;
