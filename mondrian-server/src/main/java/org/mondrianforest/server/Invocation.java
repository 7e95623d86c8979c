package org.mondrianforest.server;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.base.Utf8;
import com.google.common.primitives.Bytes;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.jetty.http.HttpStatus;
import org.mondrianforest.DataException;
import org.mondrianforest.Progress;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.TableFile;
import org.mondrianforest.io.output.JsonWriter;
import org.mondrianforest.io.row.Notes;
import org.mondrianforest.message.Message;
import org.mondrianforest.message.Setting;
import org.mondrianforest.prediction.InputWarnings;
import org.mondrianforest.prediction.ModelRuntime;
import org.mondrianforest.prediction.PredictionRequest;

/** Answers the body of one request to predict. What would be logged goes to the client instead. */
final class Invocation implements Notes {
  private static final JsonFactory JSON = new JsonFactory();

  /** The most values in an answer, which then takes about 60 MB. */
  private static final long MAX_VALUES = 2_000_000;

  /** An answer of more values waits its turn. */
  private static final long FEW_VALUES = 5000;

  /** Each takes some thousands of predictions. */
  private static final int MAX_EXPLAINED_ROWS = 1000;

  private final ServedModel served;
  private final ModelRuntime runtime;
  private final Metrics metrics;
  private final Capacity.Share share;
  private final Function<Setting, String> wording;
  private final Set<Message> warnings = new LinkedHashSet<>();

  Invocation(
      ServedModel served,
      Metrics metrics,
      Capacity.Share share,
      Function<Setting, String> wording) {
    this.served = served;
    runtime = served.model().runtime();
    this.metrics = metrics;
    this.share = share;
    this.wording = wording;
  }

  @Override
  public void add(String template, Object... arguments) {
    warnings.add(Message.of(template, arguments));
  }

  @Override
  public void warn(String template, Object... arguments) {
    add(template, arguments);
  }

  byte[] answer(byte[] body, boolean csv) {
    if (csv) {
      Params params = Params.of(served.model(), Map.of());
      Table rows = readCsv(body);
      admit(rows.rows(), params);
      return write(predict(rows, params));
    }
    JsonRequest request = JsonRequest.parse(body);
    Params params = Params.of(served.model(), request.params());
    admit(request.rows().size(), params);
    return write(predict(served.rows().table(request.rows()), params));
  }

  /**
   * The reader would also unpack an archive, which could be far larger than the limit on a body.
   */
  private Table readCsv(byte[] body) {
    checkArgument(
        Utf8.isWellFormed(body) && !Bytes.contains(body, (byte) 0),
        "the body is not text in UTF-8");
    try {
      return TableFile.of("the body", new ByteArrayInputStream(body))
          .encoding(UTF_8)
          .header(true)
          .threads(1)
          .notesTo(this)
          .read(PredictionRequest.typing(runtime));
    } catch (DataException e) {
      Message problem = DataException.messageOf(e);
      boolean advises = !problem.text(setting -> "").equals(problem.toString());
      throw advises
          ? DataException.of("%s. A request can give no such option, so change the values", problem)
          : e;
    }
  }

  /** Refuses too large a request, and has a large one wait its turn. */
  private void admit(int rows, Params params) {
    long width =
        runtime.state().encoding().width()
            + 3L
            + params.predictions().request().quantiles().length
            + (params.explains() ? served.model().schema().fields().size() : 0);
    long most =
        Math.min(MAX_VALUES / width, params.explains() ? MAX_EXPLAINED_ROWS : Long.MAX_VALUE);
    if (rows > most) {
      throw new Rejection(
          HttpStatus.PAYLOAD_TOO_LARGE_413,
          "such a request may have at most " + most + " rows, and this one has " + rows);
    }
    if (rows * width > FEW_VALUES || params.explains()) {
      share.takeTurn();
    }
  }

  private Table predict(Table rows, Params params) {
    InputWarnings unusual = runtime.inputWarnings();
    double[] estimates = runtime.estimate(rows, unusual);
    List<Column> columns =
        new ArrayList<>(params.predictions().request().answer(runtime, rows, estimates).columns());
    if (params.explains()) {
      List<Column> effects =
          served
              .explainer()
              .columns(runtime.features(rows), estimates, params.explained(), Progress.NONE);
      // Both start with the prediction.
      columns.addAll(effects.subList(1, effects.size()));
    }
    warnings.addAll(unusual.messages());
    metrics.countRows(rows.rows(), unusual);
    return Table.of(columns);
  }

  private byte[] write(Table answers) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = JSON.createGenerator(bytes)) {
      json.writeStartObject();
      json.writeArrayFieldStart("predictions");
      for (int row = 0; row < answers.rows(); row++) {
        JsonWriter.writeRow(answers, row, json);
      }
      json.writeEndArray();
      if (!warnings.isEmpty()) {
        json.writeArrayFieldStart("warnings");
        for (Message warning : warnings) {
          json.writeString(warning.text(wording));
        }
        json.writeEndArray();
      }
      json.writeEndObject();
      json.writeRaw('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
