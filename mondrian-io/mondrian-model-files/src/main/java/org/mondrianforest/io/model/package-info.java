/** Saves and opens model files, for programs that read no table files. */
@NullMarked
package org.mondrianforest.io.model;

import org.jspecify.annotations.NullMarked;
