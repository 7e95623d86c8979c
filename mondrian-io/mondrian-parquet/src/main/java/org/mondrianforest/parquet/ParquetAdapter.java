package org.mondrianforest.parquet;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.mondrianforest.Internal;
import org.mondrianforest.io.row.Lines;
import org.mondrianforest.io.row.Notes;
import org.mondrianforest.io.row.ParquetFormat;
import org.mondrianforest.io.row.TableWriter;

/** Provides Parquet to the reader and the writer of tables. Users do not call it. */
@Internal
public final class ParquetAdapter implements ParquetFormat {
  /** For the service loader. */
  public ParquetAdapter() {}

  @Override
  public Lines open(List<Part> parts, boolean declarations, Notes notes) throws IOException {
    return new ParquetLines(parts, declarations, notes);
  }

  @Override
  public TableWriter writer(OutputStream out) {
    return new ParquetTableWriter(out);
  }
}
