package org.mondrianforest.io.format;

import com.fasterxml.jackson.databind.node.ObjectNode;

/**
 * A part of a model, ready to be written.
 *
 * @param header what the file's header says of it
 * @param arrays writes the arrays that the header describes
 */
record Section(ObjectNode header, Envelope.Packer arrays) {}
