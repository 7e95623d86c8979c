/** How people spell numbers, dates, times and missing values, in a file or in a request. */
@NullMarked
package org.mondrianforest.spelling;

import org.jspecify.annotations.NullMarked;
