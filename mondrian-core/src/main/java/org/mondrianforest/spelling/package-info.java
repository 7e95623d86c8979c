/** How names, labels and places are spelled, in files and in messages. */
@NullMarked
package org.mondrianforest.spelling;

import org.jspecify.annotations.NullMarked;
