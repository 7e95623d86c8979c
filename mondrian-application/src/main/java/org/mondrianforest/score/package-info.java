/** How well a model predicts. */
@NullMarked
package org.mondrianforest.score;

import org.jspecify.annotations.NullMarked;
