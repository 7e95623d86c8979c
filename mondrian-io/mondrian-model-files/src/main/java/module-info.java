/** The adapter for model files. */
module org.mondrianforest.io.model {
  requires transitive org.mondrianforest.application;
  requires com.fasterxml.jackson.databind;
  requires com.google.common;
  requires static com.google.errorprone.annotations;
  requires org.slf4j;

  exports org.mondrianforest.io.model;
  exports org.mondrianforest.io.disk to
      org.mondrianforest.io;
}
