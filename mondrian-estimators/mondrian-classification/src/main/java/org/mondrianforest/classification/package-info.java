/** The plug-in classifier. Start at {@link org.mondrianforest.classification.PlugInClassifier}. */
@NullMarked
package org.mondrianforest.classification;

import org.jspecify.annotations.NullMarked;
