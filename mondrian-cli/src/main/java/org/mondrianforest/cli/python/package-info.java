/**
 * The Java half of the Python package, whose wheel carries this module's jar. A call from Python
 * costs microseconds, so whatever is done for each row is done here. It is no API.
 */
@NullMarked
package org.mondrianforest.cli.python;

import org.jspecify.annotations.NullMarked;
