package org.mondrianforest.inference;

/** A value that can be read in two ways, with the number of its line or row. */
record Ambiguity(long line, String text) {}
