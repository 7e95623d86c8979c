/** The tree store: Mondrian trees over integer coordinates, holding only splits that part rows. */
@NullMarked
package org.mondrianforest.tree;

import org.jspecify.annotations.NullMarked;
