/** The outer layout of a model file: its checksum, its header of JSON, and its arrays. */
@NullMarked
package org.mondrianforest.io.envelope;

import org.jspecify.annotations.NullMarked;
