/** Runs tasks on threads, with results that do not depend on their number. */
@NullMarked
package org.mondrianforest.parallel;

import org.jspecify.annotations.NullMarked;
