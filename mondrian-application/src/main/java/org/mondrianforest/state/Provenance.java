package org.mondrianforest.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.mondrianforest.score.Score;

/**
 * What a model remembers of its training, to judge later rows and edits by.
 *
 * @param version the release that trained it, where that is known
 * @param score its last held-out score, to compare new rows with
 * @param answers how the held-out answers of its present rows are spread, if that has been measured
 * @param tunedRows which of the rows that it was tuned on are still there
 */
public record Provenance(
    Optional<String> version,
    Optional<Score> score,
    Optional<Histogram> answers,
    TunedRows tunedRows) {
  /** Returns that of a model which this release has just tuned. */
  static Provenance of(TunedRows tunedRows) {
    return new Provenance(
        Optional.of(currentVersion()), Optional.empty(), Optional.empty(), tunedRows);
  }

  /** Returns the version of this release, which the build wrote. */
  public static String currentVersion() {
    try (InputStream in = requireNonNull(Provenance.class.getResourceAsStream("version.txt"))) {
      return new String(in.readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The answers were those of other rows, so they go until they are measured again. */
  Provenance afterChange(Optional<Score> lastScore) {
    return new Provenance(version, lastScore, Optional.empty(), tunedRows);
  }

  Provenance with(TunedRows other) {
    return new Provenance(version, score, answers, other);
  }

  Provenance with(Histogram other) {
    return new Provenance(version, score, Optional.of(other), tunedRows);
  }
}
