package org.mondrianforest.parquet;

import java.io.IOException;
import java.util.List;
import org.mondrianforest.Internal;
import org.mondrianforest.io.row.Lines;
import org.mondrianforest.io.row.Notes;
import org.mondrianforest.io.row.ParquetFormat;

/** Provides Parquet to the reader of tables. Users do not call it. */
@Internal
public final class ParquetAdapter implements ParquetFormat {
  /** For the service loader. */
  public ParquetAdapter() {}

  @Override
  public Lines open(List<Part> parts, Notes notes) throws IOException {
    return new ParquetLines(parts, notes);
  }
}
