/** Adapters for files: tables in, predictions out, and saved models. */
module org.mondrianforest.io {
  requires transitive org.mondrianforest.application;
  requires transitive org.mondrianforest.io.model;
  requires transitive java.sql;
  requires ch.randelshofer.fastdoubleparser;
  requires com.fasterxml.jackson.databind;
  requires com.google.common;
  requires static com.google.errorprone.annotations;
  requires de.siegmar.fastcsv;
  requires org.dhatim.fastexcel.reader;
  requires org.apache.commons.compress;
  requires org.slf4j;
  requires org.tukaani.xz;

  // The jar holds copies of these two, as pom.xml explains. The first needs sun.misc.Unsafe.
  requires static aircompressor;
  requires static org.dhatim.fastexcel;
  requires jdk.unsupported;

  exports org.mondrianforest.io;
  exports org.mondrianforest.io.row to
      org.mondrianforest.parquet,
      org.mondrianforest.server;
  exports org.mondrianforest.io.source to
      org.mondrianforest.parquet;

  uses org.mondrianforest.io.export.OnnxFormat;
  uses org.mondrianforest.io.row.ParquetFormat;

  exports org.mondrianforest.io.export to
      org.mondrianforest.onnx;
  exports org.mondrianforest.io.output to
      org.mondrianforest.server;
  exports org.mondrianforest.io.report to
      org.mondrianforest.server;
}
