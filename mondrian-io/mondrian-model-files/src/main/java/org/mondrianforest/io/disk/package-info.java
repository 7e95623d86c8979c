/** Safe writing, and plain words for what goes wrong with a file. */
@NullMarked
package org.mondrianforest.io.disk;

import org.jspecify.annotations.NullMarked;
