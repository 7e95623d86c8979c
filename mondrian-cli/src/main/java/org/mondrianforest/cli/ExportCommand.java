package org.mondrianforest.cli;

import java.nio.file.Path;
import java.util.List;
import org.mondrianforest.io.ModelFiles;
import org.mondrianforest.model.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Saves the compiled form of a model. */
@Command(
    name = "export",
    description =
        "Save a model's compiled form, which only predicts and is the quickest to open, or ONNX.")
@SuppressWarnings("NullAway.Init")
final class ExportCommand extends Subcommand {
  @Parameters(paramLabel = "MODEL", description = "A saved model.")
  private Path file;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      required = true,
      description = "Where to save it. A name that ends in .onnx gets ONNX.")
  private Path output;

  @Mixin private ThreadOption threads;

  @Override
  void execute(Terminal terminal) {
    checkOutput(output, file);
    Model model = threads.open(file);
    ModelFiles.export(model, output);
    terminal.print(List.of(ModelText.exported(model, output)));
  }
}
