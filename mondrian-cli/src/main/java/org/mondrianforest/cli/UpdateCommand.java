package org.mondrianforest.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.mondrianforest.evaluation.UpdateReview;
import org.mondrianforest.io.report.JsonReports;
import org.mondrianforest.model.Model;
import org.mondrianforest.score.Score;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Adds rows to a model. */
@Command(
    name = "update",
    description =
        "Score new rows, and add them to a model. The result is exactly that of its recipe on all"
            + " the rows.")
@SuppressWarnings("NullAway.Init")
final class UpdateCommand extends EditCommand {

  @Option(
      names = "--refit",
      description = "Then train afresh on all the rows, which tunes the model again.")
  private boolean refit;

  @Mixin private ModelAndData inputs;

  private Optional<Score> ofNewRows = Optional.empty();
  private Optional<Score> ofTraining = Optional.empty();

  @Override
  Path[] tables() {
    return new Path[] {inputs.data};
  }

  @Override
  Model edit(ThreadOption opener, Terminal terminal) {
    Model model = opener.open(inputs.model);
    UpdateReview review = new UpdateReview(model.runtime(), true, !refit);
    Model updated = model.update(inputs.openData(terminal, opener), review);
    ofNewRows = review.score();
    ofTraining = model.state().metadata().lastScore();
    return refit ? updated.refit() : updated;
  }

  @Override
  List<String> findings() {
    return ofNewRows.map(score -> EvaluationText.ofUpdate(score, ofTraining)).orElse(List.of());
  }

  @Override
  String json(Model result) {
    return JsonReports.update(result, ofNewRows, ofTraining);
  }
}
