package org.mondrianforest.spark;

import java.io.IOException;
import java.net.URI;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/**
 * The local disk under the scheme "own". As HDFS does, it refuses to rename a file over another.
 */
public final class OwnFileSystem extends RawLocalFileSystem {
  /** While this is set, no model is renamed into place. */
  static final AtomicBoolean FAILING = new AtomicBoolean();

  @Override
  public URI getUri() {
    return URI.create("own:///");
  }

  @Override
  public String getScheme() {
    return "own";
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    boolean fails =
        FAILING.get() && to.getName().equals("model") && !from.getName().endsWith(".old");
    return !fails && !exists(to) && super.rename(from, to);
  }
}
