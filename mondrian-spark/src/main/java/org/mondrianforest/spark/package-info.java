/** Mondrian forests as estimators and models of Spark ML. */
@NullMarked
package org.mondrianforest.spark;

import org.jspecify.annotations.NullMarked;
