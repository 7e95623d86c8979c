/** Reads Parquet for {@link org.mondrianforest.io.TableFile}, which finds it on the class path. */
@NullMarked
package org.mondrianforest.parquet;

import org.jspecify.annotations.NullMarked;
