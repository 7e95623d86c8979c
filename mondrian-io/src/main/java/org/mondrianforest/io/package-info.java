/** Reads tables, writes predictions, and saves and opens models. */
@NullMarked
package org.mondrianforest.io;

import org.jspecify.annotations.NullMarked;
