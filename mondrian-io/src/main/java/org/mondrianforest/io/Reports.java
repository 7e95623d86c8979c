package org.mondrianforest.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import org.mondrianforest.analysis.Analysis;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.io.disk.AtomicFile;
import org.mondrianforest.io.report.Report;
import org.mondrianforest.model.Model;

/** Writes reports. */
public final class Reports {
  private Reports() {}

  /**
   * Saves one page of HTML, which needs no network, on how a model does on some labelled rows. Of a
   * large table it takes a sample. The page shows values from those rows.
   *
   * @throws org.mondrianforest.DataException if the rows cannot be read, or the file cannot be
   *     written
   */
  public static void write(Model model, TableSource data, Path path) {
    byte[] html = Report.html(Analysis.of(model, data)).getBytes(UTF_8);
    AtomicFile.write(path, out -> out.write(html));
  }
}
