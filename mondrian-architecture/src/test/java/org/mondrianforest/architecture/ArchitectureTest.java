package org.mondrianforest.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final int MAX_FILES = 22;
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("/shaded/"))
          .importPackages("org.mondrianforest");
  private static final String[] CORE =
      Stream.concat(
              Stream.of("org.mondrianforest"),
              Stream.of(packages("data inference message naming partition random spelling tree")))
          .toArray(String[]::new);

  private static String[] packages(String names) {
    return Splitter.on(' ')
        .splitToStream(names)
        .map(name -> "org.mondrianforest." + name + "..")
        .toArray(String[]::new);
  }

  /** Returns the main sources of every module but the command line and the benchmarks. */
  private static List<Path> librarySources() throws IOException {
    return sources("(?!cli|bench)");
  }

  /**
   * Returns the main sources of the modules whose names, after "mondrian-", start with a pattern.
   */
  private static List<Path> sources(String modules) throws IOException {
    try (Stream<Path> files = Files.walk(Path.of(".."))) {
      return files
          .filter(
              file ->
                  file.toString()
                      .replace('\\', '/')
                      .matches("\\.\\./mondrian-" + modules + ".*/src/main/java/.*\\.java"))
          .toList();
    }
  }

  private static void onlyIn(String allowed, String... dependencies) {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages(allowed))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(dependencies)
        .check(CLASSES);
  }

  @Test
  void dependenciesPointDownTheLayers() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("core")
        .definedBy(CORE)
        .layer("regression")
        .definedBy(
            packages(
                "regression baseline boosting budget compiled dataset ensemble forest leaveoneout"
                    + " dense kernel network parallel recipe screening space text tuning"))
        .layer("classification")
        .definedBy(packages("classification labels"))
        .layer("aggregation")
        .definedBy(packages("aggregation online"))
        .layer("application")
        .definedBy(
            packages(
                "model score analysis checks conformal editing prediction rows state store"
                    + " streaming training validation values evaluation explanation"))
        .layer("io")
        .definedBy(packages("io parquet onnx"))
        .layer("server")
        .definedBy(packages("server"))
        .layer("cli")
        .definedBy(packages("cli"))
        .layer("bench")
        .definedBy(packages("bench"))
        .layer("spark")
        .definedBy(packages("spark"))
        .whereLayer("core")
        .mayNotAccessAnyLayer()
        .whereLayer("regression")
        .mayOnlyAccessLayers("core")
        .whereLayer("classification")
        .mayOnlyAccessLayers("core", "regression")
        .whereLayer("aggregation")
        .mayOnlyAccessLayers("core", "regression")
        .whereLayer("application")
        .mayOnlyBeAccessedByLayers("io", "server", "cli", "bench", "spark")
        .whereLayer("io")
        .mayOnlyBeAccessedByLayers("server", "cli", "bench", "spark")
        .whereLayer("server")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("bench")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("spark")
        .mayNotBeAccessedByAnyLayer()
        .check(CLASSES);
  }

  @Test
  void noPackagesDependOnEachOther() {
    slices().matching("org.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void theCoreKnowsNoFileLoggerOrThread() {
    noClasses()
        .that()
        .resideInAnyPackage(CORE)
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "(java\\.(io|nio\\.file|util\\.concurrent)|org\\.slf4j)\\.(?!Serializable).*|java\\.lang\\.Thread")
        .check(CLASSES);
  }

  @Test
  void onlyAdaptersKnowFilesAndFrameworks() {
    onlyIn("io", "ch.randelshofer..", "org.dhatim..", "..io.shaded..");
    onlyIn("io parquet onnx server", "com.fasterxml..");
    onlyIn("server", "org.eclipse.jetty..");
    onlyIn("onnx", "ai.onnx..", "com.google.protobuf..");
    onlyIn("io parquet server cli bench spark", "java.nio.file..");
    onlyIn("parquet", "org.apache.parquet..", "org.apache.arrow..", "..parquet.shaded..");
    onlyIn("cli bench", "ch.qos..");
    onlyIn("cli bench spark", "picocli..");
    onlyIn("spark", "org.apache.spark..", "org.apache.hadoop..");
  }

  @Test
  void sparkBuildsAndSavesModelsThroughThePorts() {
    noClasses()
        .that()
        .resideInAnyPackage(packages("spark"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages("state editing rows"))
        .check(CLASSES);
  }

  @Test
  void theProductUsesNoJavaSerialization() {
    // The benchmarks measure the size of Smile's forest, which has no other way to be saved.
    noClasses()
        .that()
        .doNotHaveFullyQualifiedName("org.mondrianforest.bench.SmileForest")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.io\\.Object(In|Out)putStream")
        .check(CLASSES);
  }

  @Test
  void everyLibraryPackageIsSmall() throws IOException {
    Map<Path, Long> sizes =
        librarySources().stream()
            .collect(Collectors.groupingBy(Path::getParent, Collectors.counting()));
    assertThat(sizes)
        .hasSizeGreaterThan(30)
        .allSatisfy(
            (folder, size) -> assertThat(size).as("%s", folder).isLessThanOrEqualTo(MAX_FILES));
  }

  @Test
  void onlyCommandLinesNameFlags() throws IOException {
    for (Path file : librarySources()) {
      if (!file.endsWith("spark/TrainJob.java") && !file.endsWith("spark/RuleOptions.java")) {
        // A flag, as against a decrement such as --top, stands after a quote on its line.
        assertThat(Files.readString(file)).as("%s", file).doesNotContainPattern("\".*--[a-z]");
      }
    }
  }

  /** What a saved model answers must not depend on any code that tunes, as that code may change. */
  @Test
  void readingAndPredictingReachNoSearch() {
    noClasses()
        .that()
        .resideInAnyPackage(
            packages(
                "io.format io.header io.envelope state prediction values conformal explanation"
                    + " evaluation compiled recipe ensemble budget"))
        .should()
        .transitivelyDependOnClassesThat()
        .resideInAnyPackage(
            packages(
                "tuning screening boosting.search kernel.search network.search validation"
                    + " training checks"))
        .check(CLASSES);
  }

  @Test
  void onlyTheCodecsKnowOfFormatVersions() throws IOException {
    Pattern version = Pattern.compile("(?i)version[\\s_*]*\\d|format[\\s_*]*(version|\\d\\b)");
    Map<Boolean, List<Path>> byCodec =
        sources("").stream()
            .collect(
                Collectors.partitioningBy(
                    file ->
                        file.getParent().endsWith("io/format")
                            || file.getParent().endsWith("io/envelope")));
    assertThat(byCodec.get(true))
        .anySatisfy(file -> assertThat(Files.readString(file)).containsPattern(version));
    for (Path file : byCodec.get(false)) {
      assertThat(version.matcher(Files.readString(file)).results().map(MatchResult::group))
          .as("%s", file)
          .isEmpty();
    }
  }
}
