package org.mondrianforest.io.format;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.model.SavedModels;
import org.mondrianforest.model.Model;

class SavedEditsTest {
  @TempDir Path folder;

  @Test
  void anUpdateAndAForgetOfOneFileAtOnceBothHold() throws Exception {
    Path file = folder.resolve("m");
    Table first = Saving.rows(100, 1);
    SavedModels.write(Model.trainer().lifetime(3).trees(4).ignore("z").fit(first, "y"), file);
    CountDownLatch opened = new CountDownLatch(1);
    Thread forgetting =
        new Thread(
            () -> {
              Uninterruptibles.awaitUninterruptibly(opened);
              SavedModels.edit(file, model -> model.forget(first.slice(0, 7)));
            });
    forgetting.start();

    SavedModels.edit(
        file,
        model -> {
          opened.countDown();
          // Long enough for the other edit to finish, were it let through.
          Uninterruptibles.joinUninterruptibly(forgetting, Duration.ofSeconds(1));
          return model.update(Saving.rows(30, 2));
        });
    forgetting.join();

    assertThat(SavedModels.read(file).rows()).isEqualTo(123);
  }
}
