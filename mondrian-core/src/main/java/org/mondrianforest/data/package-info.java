/** Tables held by column, their schemas, and the port through which they are read. */
@NullMarked
package org.mondrianforest.data;

import org.jspecify.annotations.NullMarked;
