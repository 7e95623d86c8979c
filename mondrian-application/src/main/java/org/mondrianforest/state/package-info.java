/** The state of a model, with one type for each form that it can take. */
@NullMarked
package org.mondrianforest.state;

import org.jspecify.annotations.NullMarked;
