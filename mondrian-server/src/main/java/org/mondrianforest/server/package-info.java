/** Answers from a saved model over HTTP; see {@link org.mondrianforest.server.ModelServer}. */
@NullMarked
package org.mondrianforest.server;

import org.jspecify.annotations.NullMarked;
