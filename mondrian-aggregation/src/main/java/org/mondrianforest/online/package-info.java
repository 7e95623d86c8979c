/** A forest that follows a drifting stream. */
@NullMarked
package org.mondrianforest.online;

import org.jspecify.annotations.NullMarked;
