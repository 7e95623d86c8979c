package org.mondrianforest.io.export;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ServiceLoader;
import org.mondrianforest.DataException;
import org.mondrianforest.model.Model;

/** The service that writes ONNX. It needs protobuf, so it is provided by an artifact of its own. */
public interface OnnxFormat {
  /**
   * Writes a model's graph to a stream, which it leaves open.
   *
   * @throws DataException naming what a graph cannot hold, before anything is written
   */
  void write(Model model, OutputStream out) throws IOException;

  /** Returns the provider, if its artifact is there. */
  static OnnxFormat load() {
    // The provider reads several modules' own packages, which are closed to the class path.
    ModuleLayer layer = OnnxFormat.class.getModule().getLayer();
    ServiceLoader<OnnxFormat> providers =
        layer == null
            ? ServiceLoader.load(OnnxFormat.class, OnnxFormat.class.getClassLoader())
            : ServiceLoader.load(layer, OnnxFormat.class);
    String absent =
        "ONNX needs the artifact mondrian-onnx"
            + (layer == null ? "" : ", and your module must require org.mondrianforest.onnx");
    return providers.findFirst().orElseThrow(() -> new DataException(absent));
  }
}
