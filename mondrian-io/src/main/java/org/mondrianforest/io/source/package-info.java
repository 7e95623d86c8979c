/** The bytes of a table: files, pipes, compression and archives, and the limits on them. */
@NullMarked
package org.mondrianforest.io.source;

import org.jspecify.annotations.NullMarked;
