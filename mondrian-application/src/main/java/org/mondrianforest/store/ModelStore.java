package org.mondrianforest.store;

import org.mondrianforest.DataException;
import org.mondrianforest.model.Model;

/** The port for saved models: a place that holds one, such as a file. */
public interface ModelStore {
  /** Replaces the model. A failure is a {@link DataException}, and leaves the old one whole. */
  void save(Model model);

  /** Opens the model, to work on at most so many threads. A failure is a {@link DataException}. */
  Model load(int threads);
}
