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
  requires aircompressor;

  exports org.mondrianforest.io;

  uses org.mondrianforest.io.row.ParquetFormat;
}
