package org.mondrianforest.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.GZIPOutputStream;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Typing;
import org.mondrianforest.model.Model;

/** Tables from text. */
final class Texts {
  private Texts() {}

  static TableFile file(String text) {
    return file(text.getBytes(UTF_8));
  }

  static TableFile file(byte[] bytes) {
    return TableFile.of("t.csv", new ByteArrayInputStream(bytes));
  }

  static Table table(String text) {
    return file(text).read(Typing.inferred());
  }

  static String csv(Table table) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    CsvOutput.to(out).append(table);
    return out.toString(UTF_8);
  }

  static byte[] bytes(Model model) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ModelFiles.write(model, out);
    return out.toByteArray();
  }

  static Model model(byte[] bytes) throws IOException {
    return ModelFiles.read(new ByteArrayInputStream(bytes));
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }
}
