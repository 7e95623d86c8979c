/** What every module shares: the exception for bad data, and the progress port. */
@NullMarked
package org.mondrianforest;

import org.jspecify.annotations.NullMarked;
