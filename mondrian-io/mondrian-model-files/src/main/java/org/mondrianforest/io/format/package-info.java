/** The format of model files. */
@NullMarked
package org.mondrianforest.io.format;

import org.jspecify.annotations.NullMarked;
