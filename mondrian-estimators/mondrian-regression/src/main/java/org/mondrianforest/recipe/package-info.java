/** What training chooses: the stages of a model, each of which can grow itself on rows. */
@NullMarked
package org.mondrianforest.recipe;

import org.jspecify.annotations.NullMarked;
