/** The figures behind a report, before they are drawn. */
@NullMarked
package org.mondrianforest.analysis;

import org.jspecify.annotations.NullMarked;
