/** Grows the stages of a recipe in turn, and adds up their estimates. */
@NullMarked
package org.mondrianforest.ensemble;

import org.jspecify.annotations.NullMarked;
