package org.mondrianforest.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.mondrianforest.data.Table;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.MondrianClassifier;
import org.mondrianforest.model.StreamLearner;

/** A stream that is fed from a file or a pipe. */
class StreamFileTest {
  @Test
  void eachRowOfAPipeIsAnsweredBeforeTheNextIsRead() {
    List<Table> answers = new ArrayList<>();
    Iterator<String> lines = List.of("x;y\r\n", "1,5;a\r\n", "2;b\r\n", "2;\r\n").iterator();
    List<Integer> answeredBeforeEachRead = new ArrayList<>();
    InputStream pipe =
        new InputStream() {
          private InputStream line = InputStream.nullInputStream();

          @Override
          public int read() {
            throw new AssertionError("a pipe is read in blocks");
          }

          @Override
          public int read(byte[] buffer, int offset, int length) throws IOException {
            if (length > 0 && line.available() == 0 && lines.hasNext()) {
              answeredBeforeEachRead.add(answers.size());
              line = new ByteArrayInputStream(lines.next().getBytes(UTF_8));
            }
            return line.read(buffer, offset, length);
          }
        };
    Model.trainer().stream("y").follow(TableFile.of("pipe", pipe), answers::add);

    assertThat(answeredBeforeEachRead).containsExactly(0, 0, 1, 2);
    assertThat(Texts.csv(Table.concat(answers))).startsWith("prediction,probability\n,\na,1\nb,0.");
  }

  @Test
  void aNumberThatContradictsTheGuessedTaskIsRefusedAfterTheRowsBeforeIt() {
    StreamLearner learner = Model.trainer().stream("y");
    assertThatThrownBy(
            () -> learner.follow(Texts.file("x,y\n1,0\n2,1.0\n3,1\n4,2.5\n"), answers -> {}))
        .hasMessageContainingAll("line 5", "MondrianRegressor or MondrianClassifier");
    assertThat(((MondrianClassifier) learner.snapshot().orElseThrow()).classes().labels())
        .containsExactly("0", "1.0");
    assertThat(learner.rows()).isEqualTo(3);
  }

  @Test
  void aColumnThatWasEmptyIsTypedAlikeAfterAResume() throws IOException {
    String first = "1,,5\n2,,6\n3,,4\n";
    String later = "4,red,9\n5,blue,1\n6,red,8\n";
    StreamLearner unbroken = Model.trainer().trees(3).stream("y");
    StreamLearner broken = Model.trainer().trees(3).stream("y");
    unbroken.follow(Texts.file("x,late,y\n" + first + later), answers -> {});
    broken.follow(Texts.file("x,late,y\n" + first), answers -> {});
    StreamLearner resumed = Texts.model(Texts.bytes(broken.snapshot().orElseThrow())).resume();
    resumed.follow(Texts.file("x,late,y\n" + later), answers -> {});

    assertThat(Texts.bytes(resumed.snapshot().orElseThrow()))
        .isEqualTo(Texts.bytes(unbroken.snapshot().orElseThrow()));
  }
}
