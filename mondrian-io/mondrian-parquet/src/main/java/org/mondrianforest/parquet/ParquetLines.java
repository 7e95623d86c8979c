package org.mondrianforest.parquet;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.collect.Lists;
import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileSystemException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.io.row.Line;
import org.mondrianforest.io.row.Lines;
import org.mondrianforest.io.row.Notes;
import org.mondrianforest.io.row.ParquetFormat;
import org.mondrianforest.io.row.TypedCells;
import org.mondrianforest.io.source.Limits;
import org.mondrianforest.io.source.ReadException;

/** The rows of some Parquet files. One row group is held at a time, in its packed form. */
final class ParquetLines implements Lines {

  private final Iterator<ParquetFormat.Part> parts;
  private final Notes notes;
  private final List<String> names = new ArrayList<>();
  private final List<CellReader> readers = new ArrayList<>();
  private final List<ColumnReader> columns = new ArrayList<>();
  private MessageType schema = new MessageType("table");
  private @Nullable ParquetFileReader file;
  private long leftInGroup;
  private long number;
  private long packed;

  /** About how many bytes the rows so far would take as text. */
  private long expanded;

  ParquetLines(List<ParquetFormat.Part> parts, Notes notes) throws IOException {
    this.parts = parts.iterator();
    this.notes = notes;
    try {
      openNextFile();
    } catch (IOException | RuntimeException e) {
      close();
      throw explained(e);
    }
  }

  private void openNextFile() throws IOException {
    close();
    SeekableByteChannel channel = parts.next().open();
    long size = channel.size();
    packed += size;
    ParquetReadOptions options =
        ParquetReadOptions.builder(new PlainParquetConfiguration())
            .withCodecFactory(new PageCodecs(size))
            .usePageChecksumVerification(true)
            .build();
    try {
      file = ParquetFileReader.open(new ChannelFile(channel), options);
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
    for (BlockMetaData group : file.getRowGroups()) {
      for (ColumnChunkMetaData chunk : group.getColumns()) {
        if (!PageCodecs.SUPPORTED.contains(chunk.getCodec())) {
          throw new ReadException(
              "it is Parquet compressed with %s; save it with snappy, zstd or gzip",
              chunk.getCodec());
        }
        if (chunk.getTotalSize() > size) {
          throw new EOFException("a column is longer than the file");
        }
      }
    }
    chooseColumns(file.getFileMetaData().getSchema());
    file.setRequestedSchema(schema);
  }

  private void chooseColumns(MessageType all) throws IOException {
    List<Type> flat = new ArrayList<>();
    readers.clear();
    for (Type field : all.getFields()) {
      boolean nested = !field.isPrimitive() || field.isRepetition(Type.Repetition.REPEATED);
      CellReader reader = nested ? null : CellReader.of(field.asPrimitiveType()).orElse(null);
      if (reader == null) {
        notes.add(
            "column '%s' is %s, and is left out",
            field.getName(), nested ? "nested" : "of the type " + field.getLogicalTypeAnnotation());
      } else {
        flat.add(field);
        readers.add(reader);
      }
    }
    List<String> found = Lists.transform(flat, Type::getName);
    if (found.isEmpty() || found.size() > Limits.COLUMNS) {
      throw new ReadException("it is Parquet with no flat column, or with over %s", Limits.COLUMNS);
    }
    if (names.isEmpty()) {
      names.addAll(found);
    } else if (!names.equals(found)) {
      throw new ReadException("its Parquet files do not all have the same columns");
    }
    schema = new MessageType(all.getName(), flat);
  }

  @Override
  public @Nullable Line next() throws IOException {
    TypedCells cells = new TypedCells(names.size());
    try {
      if (!hasRow()) {
        return null;
      }
      for (int j = 0; j < columns.size(); j++) {
        ColumnReader column = columns.get(j);
        if (column.getCurrentDefinitionLevel() == column.getDescriptor().getMaxDefinitionLevel()) {
          readers.get(j).read(column, cells, j);
        }
        column.consume();
      }
    } catch (IOException | RuntimeException e) {
      throw explained(e);
    }
    leftInGroup--;
    Line line = cells.toLine(++number);
    for (String cell : line.cells()) {
      expanded += cell.length();
    }
    expanded += 2L * names.size();
    Limits.checkExpansion(packed, expanded);
    return line;
  }

  private boolean hasRow() throws IOException {
    while (leftInGroup <= 0) {
      columns.clear();
      PageReadStore group = requireNonNull(file).readNextRowGroup();
      if (group != null) {
        GroupConverter root = new GroupRecordConverter(schema).getRootConverter();
        String writer = file.getFileMetaData().getCreatedBy();
        ColumnReadStoreImpl store = new ColumnReadStoreImpl(group, root, schema, writer);
        schema.getColumns().forEach(column -> columns.add(store.getColumnReader(column)));
        leftInGroup = group.getRowCount();
      } else if (parts.hasNext()) {
        openNextFile();
      } else {
        return false;
      }
    }
    return true;
  }

  private static IOException explained(Exception failure) {
    for (Throwable cause : Throwables.getCausalChain(failure)) {
      if (cause instanceof FileSystemException || cause instanceof ReadException) {
        return (IOException) cause;
      }
    }
    return new IOException("it is a Parquet file that is cut short or damaged", failure);
  }

  @Override
  public Optional<List<String>> keys() {
    return Optional.of(names);
  }

  @Override
  public boolean hasLines() {
    return false;
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
