package org.mondrianforest.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import org.mondrianforest.io.disk.AtomicFile;
import org.mondrianforest.io.picture.PartitionPicture;
import org.mondrianforest.partition.Partition;

/** Saves pictures. Whatever happens, a path holds its old content or the new, whole. */
public final class Pictures {
  private Pictures() {}

  /**
   * Saves, as SVG, a partition in two dimensions beside its tree on a time axis.
   *
   * @throws org.mondrianforest.DataException if the file cannot be written
   */
  public static void write(Partition partition, Path path) {
    byte[] svg = PartitionPicture.of(partition).getBytes(UTF_8);
    AtomicFile.write(path, out -> out.write(svg));
  }
}
