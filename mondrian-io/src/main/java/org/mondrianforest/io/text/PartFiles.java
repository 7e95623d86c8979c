package org.mondrianforest.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mondrianforest.io.row.ParquetFormat;

/** Finds the Parquet files of a folder, as Spark, Hive, Arrow and DuckDB write one. */
final class PartFiles {
  private static final int DEEPEST = 16;
  private static final Pattern ESCAPES = Pattern.compile("(%\\p{XDigit}{2})++");
  private static final ImmutableSet<String> NULLS =
      ImmutableSet.of("__HIVE_DEFAULT_PARTITION__", "NULL");

  /** Such a table keeps the files of rows that were changed or deleted. */
  private static final ImmutableMap<String, String> WITH_LOGS =
      ImmutableMap.of("_delta_log", "Delta Lake", ".hoodie", "Hudi");

  private PartFiles() {}

  /** Returns the files in the order of their names, each with the values that its folders give. */
  static List<ParquetFormat.Part> in(Path folder) throws IOException {
    for (Map.Entry<String, String> log : WITH_LOGS.entrySet()) {
      if (Files.isDirectory(folder.resolve(log.getKey()))) {
        throw new IOException(
            "it is a "
                + log.getValue()
                + " table, whose files may hold deleted rows; export it as plain Parquet");
      }
    }
    List<ParquetFormat.Part> parts = new ArrayList<>();
    collect(folder, folder, Map.of(), parts);
    if (parts.isEmpty()) {
      throw new IOException("it is a folder, and not one of Parquet files alone");
    }
    return parts;
  }

  private static void collect(
      Path root, Path folder, Map<String, String> partition, List<ParquetFormat.Part> parts)
      throws IOException {
    List<Path> files;
    try (Stream<Path> listed = Files.list(folder)) {
      // A column's name may start with an underscore, as _SUCCESS does.
      files =
          listed
              .filter(file -> !file.getFileName().toString().matches("\\..*|_[^=]*"))
              .sorted()
              .toList();
    }
    for (Path file : files) {
      String name = file.getFileName().toString();
      int equals = name.indexOf('=');
      if (Files.isDirectory(file)
          && equals > 0
          && root.relativize(file).getNameCount() <= DEEPEST) {
        Map<String, String> inner = new LinkedHashMap<>(partition);
        String value = name.substring(equals + 1);
        inner.put(
            unescaped(name.substring(0, equals)), NULLS.contains(value) ? "" : unescaped(value));
        collect(root, file, inner, parts);
      } else if (Files.isRegularFile(file) && (name.endsWith(".parquet") || isParquet(file))) {
        parts.add(
            new ParquetFormat.Part(
                root.relativize(file).toString(), () -> Files.newByteChannel(file), partition));
      } else {
        throw new IOException(
            "it is a folder, and not one of Parquet files alone: it has " + root.relativize(file));
      }
    }
  }

  private static boolean isParquet(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(4), UTF_8).equals("PAR1");
    }
  }

  /** Unlike in a URL's query, a plus or a lone per cent sign stands for itself. */
  private static String unescaped(String name) {
    return ESCAPES
        .matcher(name)
        .replaceAll(bytes -> Matcher.quoteReplacement(URLDecoder.decode(bytes.group(), UTF_8)));
  }
}
