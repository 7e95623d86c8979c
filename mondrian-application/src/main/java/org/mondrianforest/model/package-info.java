/** The public face of models and their training, over the inner packages. */
@NullMarked
package org.mondrianforest.model;

import org.jspecify.annotations.NullMarked;
