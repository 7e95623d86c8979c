package org.mondrianforest.io.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.row.TableWriter;
import org.mondrianforest.spelling.Dates;

/** Writes an object for each row, on a line of its own. A missing value is null. */
public final class JsonWriter implements TableWriter {
  private final JsonGenerator json;
  private final boolean inArray;
  private boolean started;

  /** Takes a stream, and whether the objects form one array. */
  JsonWriter(OutputStream out, boolean inArray) throws IOException {
    this.inArray = inArray;
    json = new JsonFactory().createGenerator(out).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
    json.setRootValueSeparator(null);
    json.writeRaw(inArray ? "[" : "");
  }

  @Override
  public void append(Table part) throws IOException {
    for (int row = 0; row < part.rows(); row++) {
      json.writeRaw(inArray ? (started ? ",\n" : "\n") : "");
      started = true;
      writeRow(part, row, json);
      json.writeRaw(inArray ? "" : "\n");
    }
    json.flush();
  }

  /** Writes one row as an object. */
  public static void writeRow(Table part, int row, JsonGenerator json) throws IOException {
    json.writeStartObject();
    for (Column column : part.columns()) {
      json.writeFieldName(column.name());
      if (column.isMissing(row)) {
        json.writeNull();
      } else if (column instanceof NumberColumn numbers && column.type() == ColumnType.NUMBER) {
        json.writeNumber(NumberColumn.spell(numbers.get(row)));
      } else {
        json.writeString(
            column instanceof NumberColumn dates ? Dates.spell(dates.get(row)) : column.text(row));
      }
    }
    json.writeEndObject();
  }

  @Override
  public void finish() throws IOException {
    json.writeRaw(inArray ? "\n]\n" : "");
    json.close();
  }
}
