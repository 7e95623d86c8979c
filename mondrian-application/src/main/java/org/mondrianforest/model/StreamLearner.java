package org.mondrianforest.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.score.Score;
import org.mondrianforest.streaming.StreamSession;

/**
 * Predicts each row of a stream, and then learns it. It needs no ranges or classes in advance,
 * follows drift, and stays within its memory by letting old rows go. Any thread may call any
 * method; they take turns.
 *
 * <pre>{@code
 * StreamLearner learner = Model.trainer().stream("label");
 * learner.follow(source, answers -> show(answers));
 * Model checkpoint = learner.snapshot().orElseThrow();
 * }</pre>
 */
public final class StreamLearner {
  private final StreamSession session;

  StreamLearner(StreamSession session) {
    this.session = session;
  }

  /**
   * Processes the rows of a source as they arrive, and hands over their answers. A snapshot from
   * another thread never falls between learning a row and handing over its answer.
   *
   * @throws org.mondrianforest.DataException at a row that cannot be used; all before it have been
   *     learned and answered
   */
  public void follow(TableSource data, Consumer<Table> answers) {
    session.follow(data, answers);
  }

  /**
   * Ends the stream between two rows, so that a snapshot agrees with the answers given. Any further
   * row ends {@link #follow} with a {@link CancellationException}.
   */
  public void stop() {
    session.stop();
  }

  /**
   * Predicts each row of a table in turn, and learns it if it has a target.
   *
   * @return {@code prediction} and, for classes, its {@code probability}; both are missing until a
   *     row has been learned, and the second is also there while the task is unknown
   */
  public Table process(Table rows) {
    List<Table> answers = new ArrayList<>();
    session.process(rows, answers::add);
    return answers.get(0);
  }

  /** Returns the score of the predictions made since this learner was started or resumed. */
  public Score score() {
    return session.score();
  }

  /** Returns the number of rows learned since the stream began. */
  public long rows() {
    return session.rows();
  }

  /** Returns a checkpoint that predicts and can be resumed; or nothing before the first row. */
  public Optional<Model> snapshot() {
    return session.snapshot().map(Model::of);
  }
}
