/** Training rows in the form that trees are grown from, and arithmetic on estimates. */
@NullMarked
package org.mondrianforest.dataset;

import org.jspecify.annotations.NullMarked;
