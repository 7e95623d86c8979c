/** Aggregation of forests: STAR over lifetimes, and the online mixture for drifting streams. */
module org.mondrianforest.aggregation {
  requires transitive org.mondrianforest.regression;
  requires com.google.common;
  requires static com.google.errorprone.annotations;
  requires org.slf4j;

  exports org.mondrianforest.aggregation;
  exports org.mondrianforest.online to
      org.mondrianforest.application,
      org.mondrianforest.io,
      org.mondrianforest.io.model;
}
