/** The mondrian command: it parses, calls the library and prints. */
@NullMarked
package org.mondrianforest.cli;

import org.jspecify.annotations.NullMarked;
