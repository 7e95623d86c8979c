package org.mondrianforest.io.output;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableSet;
import io.airlift.compress.zstd.ZstdOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.mondrianforest.io.row.ParquetFormat;
import org.mondrianforest.io.row.TableWriter;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/**
 * What the ending of a file's name asks for. A name that asks for nothing gets CSV.
 *
 * @param format the ending that names the format, or the empty string
 * @param compression the ending after it, or the empty string
 */
record OutputName(String format, String compression) {
  private static final ImmutableSet<String> COMPRESSIONS =
      ImmutableSet.of("gz", "bz2", "xz", "zst");
  private static final ImmutableSet<String> WHOLE_FILES =
      ImmutableSet.of("json", "parquet", "pq", "xlsx");
  private static final ImmutableSet<String> NOT_WRITTEN =
      ImmutableSet.of(
          "xls", "xlsm", "xlsb", "ods", "feather", "arrow", "orc", "avro", "arff", "svm", "libsvm",
          "zip", "tar", "tgz", "7z", "lz4", "html", "xml", "db", "sqlite");

  static OutputName of(Path path) {
    String name = Ascii.toLowerCase(String.valueOf(path.getFileName()));
    boolean packed = COMPRESSIONS.contains(ending(name));
    return packed
        ? new OutputName(ending(name.substring(0, name.lastIndexOf('.'))), ending(name))
        : new OutputName(ending(name), "");
  }

  private static String ending(String name) {
    return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
  }

  /** Tells whether it asks for a format that is not written. */
  boolean isUnknown() {
    return NOT_WRITTEN.contains(format);
  }

  /** Tells whether each row can be read as soon as it is written, and more be added later. */
  boolean canGrow() {
    return !WHOLE_FILES.contains(format) && (compression.isEmpty() || compression.equals("gz"));
  }

  OutputStream compress(OutputStream out) throws IOException {
    return switch (compression) {
      case "gz" -> new GZIPOutputStream(out, 1 << 16, true);
      case "bz2" -> new BZip2CompressorOutputStream(out);
      case "xz" -> new XZOutputStream(out, new LZMA2Options(1));
      case "zst" -> new ZstdOutputStream(out);
      default -> out;
    };
  }

  TableWriter writer(OutputStream out, boolean writesHeader) throws IOException {
    return switch (format) {
      case "tsv", "tab" -> new DelimitedWriter(out, '\t', writesHeader);
      case "jsonl", "ndjson" -> new JsonWriter(out, false);
      case "json" -> new JsonWriter(out, true);
      case "parquet", "pq" -> ParquetFormat.load().writer(out);
      case "xlsx" -> new WorkbookWriter(out);
      default -> new DelimitedWriter(out, ',', writesHeader);
    };
  }
}
