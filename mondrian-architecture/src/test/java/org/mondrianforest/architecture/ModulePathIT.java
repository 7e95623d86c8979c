package org.mondrianforest.architecture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.lang.module.ResolvedModule;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A modular application can read and write every format. */
class ModulePathIT {
  private static final String PARQUET = "org.mondrianforest.parquet";
  private static final String PROGRAM =
      """
      package app;

      import java.nio.file.Path;
      import org.mondrianforest.data.*;
      import org.mondrianforest.io.Tables;

      public class Main {
        public static void main(String[] names) {
          for (String name : names) {
            Tables.write(Table.of(NumberColumn.of("x", 1, 2), NumberColumn.of("y", 3, 4)), Path.of(name));
            System.out.print(Tables.read(Path.of(name)).column("y").text(1));
          }
        }
      }
      """;

  @TempDir Path folder;

  /** Gradle puts a jar on the module path only if it has a descriptor or a name in its manifest. */
  private static boolean isNamed(Path jar) {
    try (JarFile file = new JarFile(jar.toFile())) {
      return file.stream().anyMatch(entry -> entry.getName().endsWith("module-info.class"))
          || (file.getManifest() != null
              && file.getManifest().getMainAttributes().getValue("Automatic-Module-Name") != null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the jars that io and Parquet require, by module. It fails if one has no name. */
  private static Map<String, String> modules() {
    ModuleFinder[] named =
        Splitter.on(File.pathSeparatorChar)
            .splitToStream(System.getProperty("java.class.path"))
            .filter(name -> name.endsWith(".jar"))
            .map(Path::of)
            .filter(ModulePathIT::isNamed)
            .map(ModuleFinder::of)
            .toArray(ModuleFinder[]::new);
    return Configuration.resolve(
            ModuleFinder.compose(named),
            List.of(ModuleLayer.boot().configuration()),
            ModuleFinder.of(),
            Set.of("org.mondrianforest.io", PARQUET))
        .modules()
        .stream()
        .filter(
            module ->
                module.name().equals(PARQUET) || !module.reference().descriptor().isAutomatic())
        .collect(
            Collectors.toMap(
                ResolvedModule::name,
                module -> Path.of(module.reference().location().orElseThrow()).toString()));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void itRunsWithParquetOnEitherPath(boolean onClassPath) throws IOException, InterruptedException {
    Map<String, String> modules = new HashMap<>(modules());
    String classPath = onClassPath ? modules.remove(PARQUET) : folder.resolve("none").toString();
    String modulePath = String.join(File.pathSeparator, modules.values());
    Path descriptor =
        Files.writeString(
            folder.resolve("module-info.java"), "module app { requires org.mondrianforest.io; }");
    Path program = Files.writeString(folder.resolve("Main.java"), PROGRAM);
    String classes = folder.resolve("classes").toString();
    assertThat(
            ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(
                    System.out,
                    System.err,
                    "-p",
                    modulePath,
                    "-d",
                    classes,
                    descriptor.toString(),
                    program.toString()))
        .isZero();

    Path errors = folder.resolve("errors");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                classPath,
                "-p",
                modulePath + File.pathSeparator + classes,
                "-m",
                "app/app.Main",
                "t.csv.zst",
                "t.csv.xz",
                "t.jsonl.bz2",
                "t.xlsx",
                "t.parquet")
            .directory(folder.toFile())
            .redirectError(errors.toFile())
            .start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);

    assertThat(process.waitFor()).as(Files.readString(errors)).isZero();
    assertThat(printed).isEqualTo("44444");
  }
}
