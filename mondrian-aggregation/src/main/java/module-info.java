/** Aggregation of forests: STAR over lifetimes. */
module org.mondrianforest.aggregation {
  requires transitive org.mondrianforest.regression;
  requires com.google.common;
  requires static com.google.errorprone.annotations;
  requires org.slf4j;

  exports org.mondrianforest.aggregation;
}
