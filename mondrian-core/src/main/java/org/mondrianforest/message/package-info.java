/** Messages for users, in which a setting is worded to suit the interface. */
@NullMarked
package org.mondrianforest.message;

import org.jspecify.annotations.NullMarked;
