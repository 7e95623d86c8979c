/** The library's front door: models of a table's column, with their training and scoring. */
module org.mondrianforest.application {
  requires transitive org.mondrianforest.classification;
  requires transitive org.mondrianforest.aggregation;
  requires com.google.common;
  requires static com.google.errorprone.annotations;
  requires org.slf4j;

  exports org.mondrianforest.model;
  exports org.mondrianforest.score;
  exports org.mondrianforest.analysis to
      org.mondrianforest.io,
      org.mondrianforest.io.model;
  exports org.mondrianforest.prediction to
      org.mondrianforest.io.model,
      org.mondrianforest.onnx,
      org.mondrianforest.server;
  exports org.mondrianforest.rows to
      org.mondrianforest.io,
      org.mondrianforest.io.model,
      org.mondrianforest.onnx,
      org.mondrianforest.server;
  exports org.mondrianforest.state to
      org.mondrianforest.io,
      org.mondrianforest.io.model,
      org.mondrianforest.onnx,
      org.mondrianforest.server;
  exports org.mondrianforest.store to
      org.mondrianforest.io,
      org.mondrianforest.io.model;
  exports org.mondrianforest.editing to
      org.mondrianforest.onnx;
  exports org.mondrianforest.explanation to
      org.mondrianforest.server;
  exports org.mondrianforest.values to
      org.mondrianforest.server;
}
