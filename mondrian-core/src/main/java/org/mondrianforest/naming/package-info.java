/** How columns, rows and settings are named, in lookups and in messages. */
@NullMarked
package org.mondrianforest.naming;

import org.jspecify.annotations.NullMarked;
