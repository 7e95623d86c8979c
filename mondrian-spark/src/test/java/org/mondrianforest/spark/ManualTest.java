package org.mondrianforest.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles the program in docs/spark.md. The command line's tests run those of the other pages. */
class ManualTest {
  @Test
  void theExampleCompilesAsItIsWritten(@TempDir Path folder) throws IOException {
    List<String> programs =
        Pattern.compile("(?s)```java\\R(.*?)```")
            .matcher(Files.readString(Path.of("../docs/spark.md")))
            .results()
            .map(block -> block.group(1))
            .toList();
    assertThat(programs).hasSize(1);
    Path file = Files.writeString(folder.resolve("SparkPenguins.java"), programs.get(0));
    String classPath = System.getProperty("java.class.path");

    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, "-proc:none", "-cp", classPath, file.toString());

    assertThat(status).isZero();
  }
}
