/** Turns a text into its terms, and those into a score of the target. */
@NullMarked
package org.mondrianforest.text;

import org.jspecify.annotations.NullMarked;
