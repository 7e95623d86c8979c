package org.mondrianforest.model;

/**
 * The range that a new target falls within, at some level.
 *
 * @param lower its lower end
 * @param upper its upper end
 */
public record Interval(double lower, double upper) {}
