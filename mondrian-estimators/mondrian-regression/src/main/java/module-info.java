/** Mondrian tree and forest regression. */
module org.mondrianforest.regression {
  requires transitive org.mondrianforest.core;
  requires com.google.common;
  requires static com.google.errorprone.annotations;
  requires org.slf4j;

  exports org.mondrianforest.regression;
  exports org.mondrianforest.baseline to
      org.mondrianforest.aggregation,
      org.mondrianforest.application,
      org.mondrianforest.io,
      org.mondrianforest.io.model,
      org.mondrianforest.onnx;
  exports org.mondrianforest.boosting to
      org.mondrianforest.application,
      org.mondrianforest.io,
      org.mondrianforest.io.model,
      org.mondrianforest.onnx;
  exports org.mondrianforest.budget to
      org.mondrianforest.application,
      org.mondrianforest.io,
      org.mondrianforest.io.model;
  exports org.mondrianforest.compiled to
      org.mondrianforest.aggregation,
      org.mondrianforest.application,
      org.mondrianforest.io,
      org.mondrianforest.io.model,
      org.mondrianforest.onnx;
  exports org.mondrianforest.dense to
      org.mondrianforest.io.model,
      org.mondrianforest.onnx;
  exports org.mondrianforest.kernel to
      org.mondrianforest.io.model,
      org.mondrianforest.onnx;
  exports org.mondrianforest.network to
      org.mondrianforest.io.model,
      org.mondrianforest.onnx;
  exports org.mondrianforest.forest to
      org.mondrianforest.io.model,
      org.mondrianforest.onnx;
  exports org.mondrianforest.dataset to
      org.mondrianforest.aggregation,
      org.mondrianforest.application,
      org.mondrianforest.io,
      org.mondrianforest.io.model,
      org.mondrianforest.onnx;
  exports org.mondrianforest.ensemble to
      org.mondrianforest.aggregation,
      org.mondrianforest.application,
      org.mondrianforest.io,
      org.mondrianforest.io.model;
  exports org.mondrianforest.parallel to
      org.mondrianforest.aggregation,
      org.mondrianforest.application,
      org.mondrianforest.io;
  exports org.mondrianforest.recipe to
      org.mondrianforest.aggregation,
      org.mondrianforest.application,
      org.mondrianforest.io,
      org.mondrianforest.io.model;
  exports org.mondrianforest.screening to
      org.mondrianforest.application;
  exports org.mondrianforest.space to
      org.mondrianforest.aggregation,
      org.mondrianforest.application,
      org.mondrianforest.io,
      org.mondrianforest.io.model,
      org.mondrianforest.onnx;
  exports org.mondrianforest.text to
      org.mondrianforest.application,
      org.mondrianforest.io,
      org.mondrianforest.io.model;
  exports org.mondrianforest.tuning.measure to
      org.mondrianforest.application;
  exports org.mondrianforest.tuning to
      org.mondrianforest.aggregation,
      org.mondrianforest.application;
}
