package org.mondrianforest.io.text;

import java.util.Set;

/**
 * What is known when a file is opened.
 *
 * @param settings what the user has said about it
 * @param expected the names that it is likely to have, folded
 * @param version1 whether it is read for a model of format version 1
 * @param mayBlock whether the reader may wait for more than two lines of a pipe
 * @param notes receives what the reader skips or assumes
 */
public record ReadRequest(
    ReadSettings settings, Set<String> expected, boolean version1, boolean mayBlock, Notes notes) {}
