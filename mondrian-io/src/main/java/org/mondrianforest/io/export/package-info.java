/** The port through which a model is exported for other runtimes. */
@NullMarked
package org.mondrianforest.io.export;

import org.jspecify.annotations.NullMarked;
