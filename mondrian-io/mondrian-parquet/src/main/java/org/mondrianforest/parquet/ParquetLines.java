package org.mondrianforest.parquet;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Throwables;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileSystemException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
import org.mondrianforest.io.row.CellKind;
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
  private final boolean readsDeclarations;
  private final Set<String> index = new LinkedHashSet<>();

  /** The place among the names of each column of the present file. */
  private int[] places = {};

  /** The values that the folders of that file give, by their places. */
  private final Map<Integer, String> partition = new HashMap<>();

  private String partName = "";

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

  ParquetLines(List<ParquetFormat.Part> parts, boolean readsDeclarations, Notes notes)
      throws IOException {
    this.readsDeclarations = readsDeclarations;
    this.parts = parts.iterator();
    this.notes = notes;
    try {
      if (parts.size() > 1) {
        checkSize(parts);
      }
      openNextFile();
    } catch (IOException | RuntimeException e) {
      close();
      throw explained(e);
    }
  }

  /**
   * Reads every footer, so that a table past the limit is refused before any of its rows are read.
   */
  private void checkSize(List<ParquetFormat.Part> all) throws IOException {
    long bytes = 0;
    long rows = 0;
    int width = 0;
    for (ParquetFormat.Part part : all) {
      partName = part.name();
      SeekableByteChannel channel = part.opener().open();
      try (ParquetFileReader footer = open(channel)) {
        bytes += channel.size();
        rows += footer.getRecordCount();
        width = footer.getFileMetaData().getSchema().getFieldCount();
      }
    }
    Limits.checkCells(bytes, rows, width);
  }

  private static ParquetFileReader open(SeekableByteChannel channel) throws IOException {
    long size = channel.size();
    ParquetReadOptions options =
        ParquetReadOptions.builder(new PlainParquetConfiguration())
            .withCodecFactory(new PageCodecs(size))
            .usePageChecksumVerification(true)
            .build();
    try {
      return ParquetFileReader.open(new ChannelFile(channel), options);
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  private void openNextFile() throws IOException {
    close();
    ParquetFormat.Part part = parts.next();
    partName = part.name();
    SeekableByteChannel channel = part.opener().open();
    file = open(channel);
    long size = channel.size();
    packed += size;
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
    Map<String, String> footer = file.getFileMetaData().getKeyValueMetaData();
    Declarations declared = new Declarations(readsDeclarations ? footer : Map.of(), notes);
    index.addAll(declared.index());
    chooseColumns(file.getFileMetaData().getSchema(), declared);
    placeColumns(part.partition());
    Limits.checkCells(packed, number + file.getRecordCount(), readers.size());
    file.setRequestedSchema(schema);
  }

  private void chooseColumns(MessageType all, Declarations declared) throws IOException {
    List<Type> flat = new ArrayList<>();
    readers.clear();
    for (Type field : all.getFields()) {
      if (!names.isEmpty() && index.contains(field.getName()) && !names.contains(field.getName())) {
        // pandas stores an index only in the parts where it is no range.
        continue;
      }
      boolean nested = !field.isPrimitive() || field.isRepetition(Type.Repetition.REPEATED);
      CellReader reader =
          nested ? null : CellReader.of(field.asPrimitiveType(), declared).orElse(null);
      if (reader == null) {
        notes.add(
            "column '%s' is %s, and is left out",
            field.getName(),
            nested
                ? "nested"
                : "of the type " + requireNonNullElse(field.getLogicalTypeAnnotation(), "period"));
      } else {
        flat.add(field);
        readers.add(reader);
      }
    }
    if (flat.isEmpty() || flat.size() > Limits.COLUMNS) {
      throw new ReadException("it is Parquet with no flat column, or with over %s", Limits.COLUMNS);
    }
    schema = new MessageType(all.getName(), flat);
  }

  /** Matches a file's columns, and those of its folders, to the first file's by name. */
  private void placeColumns(Map<String, String> folders) throws IOException {
    List<String> own = Lists.transform(schema.getFields(), Type::getName);
    Set<String> found = new LinkedHashSet<>(own);
    if (found.size() < own.size()) {
      throw new ReadException("it is Parquet in which two columns have one name");
    }
    Set<String> given = Set.copyOf(Sets.difference(folders.keySet(), found));
    found.addAll(folders.keySet());
    if (names.isEmpty()) {
      names.addAll(found);
    }
    Map<String, Integer> known = new HashMap<>();
    names.forEach(column -> known.put(column, known.size()));
    String name =
        Sets.symmetricDifference(known.keySet(), found).stream()
            .filter(column -> !index.contains(column))
            .findFirst()
            .orElse(null);
    if (name != null) {
      throw new ReadException(
          "its Parquet files do not all have the same columns: %s %s '%s'",
          partName, found.contains(name) ? "adds" : "lacks", name);
    }
    places = own.stream().mapToInt(known::get).toArray();
    partition.clear();
    given.forEach(column -> partition.put(known.get(column), folders.get(column)));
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
          readers.get(j).read(column, cells, places[j]);
        }
        column.consume();
      }
    } catch (IOException | RuntimeException e) {
      throw explained(e);
    }
    partition.forEach((place, value) -> cells.setText(place, CellKind.TEXT, value));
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

  private IOException explained(Exception failure) {
    for (Throwable cause : Throwables.getCausalChain(failure)) {
      if (cause instanceof FileSystemException || cause instanceof ReadException) {
        return (IOException) cause;
      }
    }
    return new IOException(
        (partName.isEmpty() ? "it" : partName) + " is a Parquet file that is cut short or damaged",
        failure);
  }

  @Override
  public Optional<List<String>> keys() {
    return Optional.of(names);
  }

  @Override
  public Set<String> indexColumns() {
    return index;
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
