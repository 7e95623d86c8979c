package org.mondrianforest.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.function.Function;
import org.mondrianforest.Internal;
import org.mondrianforest.analysis.Sample;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.io.disk.AtomicFile;
import org.mondrianforest.io.report.Report;
import org.mondrianforest.message.Setting;
import org.mondrianforest.model.Model;

/** Writes reports. */
public final class Reports {
  private Reports() {}

  /**
   * Saves one page of HTML, which needs no network, on how a model does on some rows. Without
   * targets it shows their drift and the spread of the answers. Of a large table it takes a sample.
   * The page shows values from those rows.
   *
   * @throws org.mondrianforest.DataException if the rows cannot be read, or the file cannot be
   *     written
   */
  public static void write(Model model, TableSource data, Path path) {
    write(model, data, path, Setting::toString);
  }

  /** Saves a report whose advice names each setting as {@code wording} gives it. */
  @Internal
  public static void write(
      Model model, TableSource data, Path path, Function<Setting, String> wording) {
    byte[] html = Report.html(Sample.of(model, data), wording).getBytes(UTF_8);
    AtomicFile.write(path, out -> out.write(html));
  }
}
