/** The parts of a model file's JSON header that have no arrays. */
@NullMarked
package org.mondrianforest.io.header;

import org.jspecify.annotations.NullMarked;
