package org.mondrianforest.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import java.util.function.Supplier;
import org.mondrianforest.explanation.Explainer;
import org.mondrianforest.io.report.JsonReports;
import org.mondrianforest.model.Model;
import org.mondrianforest.values.JavaRows;

/** A model that is ready to answer. It can be shared between threads. */
final class ServedModel {
  private final Model model;
  private final JavaRows rows;
  private final Supplier<Explainer> explainer;
  private final Supplier<byte[]> description;

  /** Does all that a first request would otherwise wait for. */
  ServedModel(Model model) {
    this.model = model;
    requireNonNull(model.predictor());
    rows = JavaRows.of(model.runtime());
    explainer = Suppliers.memoize(() -> new Explainer(model.runtime()));
    description = Suppliers.memoize(() -> (JsonReports.model(model) + "\n").getBytes(UTF_8));
  }

  Model model() {
    return model;
  }

  JavaRows rows() {
    return rows;
  }

  Explainer explainer() {
    return explainer.get();
  }

  byte[] description() {
    return description.get();
  }
}
