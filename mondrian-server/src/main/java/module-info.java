/** The adapter for HTTP. */
module org.mondrianforest.server {
  requires transitive org.mondrianforest.io;
  requires com.fasterxml.jackson.databind;
  requires com.google.common;
  requires static com.google.errorprone.annotations;
  requires org.eclipse.jetty.server;
  requires org.slf4j;

  exports org.mondrianforest.server;
}
