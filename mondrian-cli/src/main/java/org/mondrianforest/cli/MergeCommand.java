package org.mondrianforest.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.mondrianforest.model.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Joins models of one recipe. */
@Command(
    name = "merge",
    description =
        "Join models of one recipe, exactly. Train the first, and the others with --like it.")
final class MergeCommand extends EditCommand {
  @Parameters(arity = "2..*", paramLabel = "MODEL", description = "Saved models.")
  private List<Path> models = new ArrayList<>();

  @Override
  Path[] tables() {
    return new Path[0];
  }

  @Override
  Model edit(ThreadOption opener, Terminal terminal) {
    Model first = opener.open(models.get(0));
    return first.merge(models.stream().skip(1).map(opener::open).toArray(Model[]::new));
  }
}
