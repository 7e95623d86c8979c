package org.mondrianforest.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.base.Splitter;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.mondrianforest.DataException;
import org.mondrianforest.message.Message;
import org.mondrianforest.message.Setting;
import org.mondrianforest.model.Method;
import org.mondrianforest.model.Model;

class FlagsTest {
  @Test
  void everySettingIsWordedAsAnOptionThatExists() {
    List<String> options =
        ReleasedOptionsTest.options().stream()
            .map(line -> line.substring(line.indexOf(' ') + 1))
            .toList();
    for (Setting setting : EnumSet.complementOf(EnumSet.of(Setting.HEAP, Setting.TRAIN))) {
      assertThat(Splitter.on(' ').split(Flags.of(setting)))
          .as("%s", setting)
          .containsAnyElementsOf(options);
    }
  }

  @Test
  void oneErrorNamesAMethodInTheLibraryAndAFlagHere() {
    Throwable error =
        catchThrowable(() -> Model.trainer().method(Method.STAR).debias(true).stream("y"));
    assertThat(error)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessage("debias(true) is for method(PLAIN)");
    assertThat(DataException.messageOf(error).text(Flags::of))
        .isEqualTo("--debias is for --method plain");
  }

  @Test
  void aUsersOwnTextIsNeverTakenForATemplate() {
    Message message = Message.of("'%s' needs %s", "100%s", Message.of("more %s", Setting.MEMORY));
    assertThat(message.text(Flags::of)).isEqualTo("'100%s' needs more --memory");
  }
}
