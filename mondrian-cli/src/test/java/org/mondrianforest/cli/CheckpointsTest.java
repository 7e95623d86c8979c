package org.mondrianforest.cli;

import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.argThat;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.verify;

import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.StreamLearner;
import org.mondrianforest.store.ModelStore;

class CheckpointsTest {
  private final ModelStore store = mock(ModelStore.class);
  private final StreamLearner learner = Model.trainer().stream("y");

  private Checkpoints learnThreeRows() {
    OutputStream nowhere = OutputStream.nullOutputStream();
    Terminal terminal = new Terminal(InputStream.nullInputStream(), nowhere, nowhere, "");
    Checkpoints checkpoints =
        new Checkpoints(learner, store, "the store", Duration.ofHours(1), terminal);
    learner.process(Table.of(NumberColumn.of("x", 1, 2, 3), NumberColumn.of("y", 5, 6, 7)));
    return checkpoints;
  }

  @Test
  void theEndOfAStreamIsSavedOnce() {
    learnThreeRows().close();
    verify(store).save(argThat(model -> model.rows() == 3));
  }

  @Test
  void nothingIsSavedOnceAnswersHaveBeenLost() {
    try (Checkpoints checkpoints = learnThreeRows()) {
      checkpoints.abandon();
    }
    verify(store, never()).save(any());
  }
}
