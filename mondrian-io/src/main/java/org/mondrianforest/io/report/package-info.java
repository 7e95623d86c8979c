/** The report: one page of HTML, with its charts. */
@NullMarked
package org.mondrianforest.io.report;

import org.jspecify.annotations.NullMarked;
