/** What adapters use to save, load and build models. */
@NullMarked
package org.mondrianforest.store;

import org.jspecify.annotations.NullMarked;
