/** The training of the networks. */
@NullMarked
package org.mondrianforest.network.search;

import org.jspecify.annotations.NullMarked;
