/** The plug-in classifier over any regression of class indicators. */
module org.mondrianforest.classification {
  requires transitive org.mondrianforest.regression;
  requires com.google.common;

  exports org.mondrianforest.classification;
  exports org.mondrianforest.labels to
      org.mondrianforest.application,
      org.mondrianforest.onnx;
}
