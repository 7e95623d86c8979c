/** Pictures in SVG. */
@NullMarked
package org.mondrianforest.io.picture;

import org.jspecify.annotations.NullMarked;
