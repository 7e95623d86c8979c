/** The Mondrian process, the tree store, and the ports for randomness and data. */
module org.mondrianforest.core {
  requires transitive org.jspecify;
  requires com.google.common;
  requires static com.google.errorprone.annotations;

  exports org.mondrianforest;
  exports org.mondrianforest.data;
  exports org.mondrianforest.partition;
  exports org.mondrianforest.random;
  exports org.mondrianforest.spelling to
      org.mondrianforest.application,
      org.mondrianforest.io,
      org.mondrianforest.onnx;
  exports org.mondrianforest.inference to
      org.mondrianforest.application,
      org.mondrianforest.io;
  exports org.mondrianforest.message to
      org.mondrianforest.regression,
      org.mondrianforest.classification,
      org.mondrianforest.aggregation,
      org.mondrianforest.application,
      org.mondrianforest.io,
      org.mondrianforest.io.model,
      org.mondrianforest.onnx,
      org.mondrianforest.server;
  exports org.mondrianforest.naming to
      org.mondrianforest.regression,
      org.mondrianforest.aggregation,
      org.mondrianforest.application,
      org.mondrianforest.io,
      org.mondrianforest.io.model,
      org.mondrianforest.onnx;
  exports org.mondrianforest.tree to
      org.mondrianforest.regression,
      org.mondrianforest.aggregation,
      org.mondrianforest.application,
      org.mondrianforest.io,
      org.mondrianforest.io.model,
      org.mondrianforest.onnx;
  exports org.mondrianforest.tree.cells to
      org.mondrianforest.regression,
      org.mondrianforest.application,
      org.mondrianforest.io,
      org.mondrianforest.io.model;
  exports org.mondrianforest.tree.incremental to
      org.mondrianforest.aggregation,
      org.mondrianforest.application;
}
