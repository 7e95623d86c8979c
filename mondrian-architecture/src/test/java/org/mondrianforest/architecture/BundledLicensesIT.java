package org.mondrianforest.architecture;

import static com.google.common.collect.ImmutableSet.toImmutableSet;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A jar that bundles libraries carries their licences and notices. */
class BundledLicensesIT {
  private static final String INDEX = "META-INF/THIRD-PARTY.txt";
  private static final Pattern LEGAL_FILE =
      Pattern.compile("(?i)licen[cs]e|notice|copying|third-party");
  private static final Pattern RELOCATED_PREFIX =
      Pattern.compile(
          "^(org/mondrianforest/(\\w+/)?shaded(/internal)?|com/github|com/google(?=/flatbuffers)|com|io|org/apache|org/codehaus|org/dhatim|org(?=/locationtech)|blue|shaded/parquet)/");
  private static final Pattern INDEX_ROW = Pattern.compile("(?m)^(\\S+) +(\\S+) +https://\\S+$");

  /** The libraries on the class path by artifact, of which each bundle has some. */
  private static final Map<String, Jar> LIBRARIES = new HashMap<>();

  enum Bundle {
    COMMAND_LINE("../mondrian-cli/target/mondrian.jar"),
    SPARK("../mondrian-spark/target/mondrian-spark.jar");

    private final String path;

    Bundle(String path) {
      this.path = path;
    }

    Jar read() throws IOException {
      return Jar.read(path);
    }
  }

  /** The classes are named without the start of their packages, which shading may change. */
  private record Jar(Set<String> classes, Map<String, String> legalFiles) {
    static Jar read(String path) throws IOException {
      Jar jar = new Jar(new HashSet<>(), new HashMap<>());
      try (ZipFile zip = new ZipFile(path)) {
        for (ZipEntry entry : Collections.list(zip.entries())) {
          String name = entry.getName();
          if (name.endsWith(".class")) {
            if (!name.startsWith("META-INF/") && !name.endsWith("-info.class")) {
              jar.classes.add(RELOCATED_PREFIX.matcher(name).replaceFirst(""));
            }
          } else if (!entry.isDirectory() && LEGAL_FILE.matcher(name).find()) {
            try (InputStream text = zip.getInputStream(entry)) {
              jar.legalFiles.put(name, new String(text.readAllBytes(), ISO_8859_1));
            }
          }
        }
      }
      return jar;
    }

    Set<String> libraries() {
      return LIBRARIES.keySet().stream()
          .filter(artifact -> includes(LIBRARIES.get(artifact)))
          .collect(toImmutableSet());
    }

    private boolean includes(Jar library) {
      return !library.classes.isEmpty() && classes.containsAll(library.classes);
    }
  }

  @BeforeAll
  static void readLibraries() throws IOException {
    for (String entry :
        Splitter.on(File.pathSeparator).split(System.getProperty("java.class.path"))) {
      Path file = Path.of(entry);
      if (entry.endsWith(".jar") && !file.getFileName().toString().startsWith("mondrian")) {
        // Maven keeps a library at ARTIFACT/VERSION/FILE.
        LIBRARIES.put(file.getParent().getParent().getFileName().toString(), Jar.read(entry));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void noLicenceOrNoticeIsLostOrOverwritten(Bundle bundle) throws IOException {
    Jar jar = bundle.read();

    assertThat(jar.libraries()).contains("guava", "jackson-core", "commons-compress");
    for (String artifact : jar.libraries()) {
      LIBRARIES
          .get(artifact)
          .legalFiles()
          .forEach(
              (name, text) ->
                  assertThat(jar.legalFiles().getOrDefault(name, "").contains(text))
                      .as("the jar has %s of %s", name, artifact)
                      .isTrue());
    }
  }

  @ParameterizedTest
  @EnumSource
  void theIndexNamesEachLibraryAndALicenceThatTheJarHas(Bundle bundle) throws IOException {
    Jar jar = bundle.read();
    List<String> parts =
        Splitter.on("In mondrian.jar only").splitToList(jar.legalFiles().get(INDEX));
    Map<String, String> licences = new HashMap<>();
    INDEX_ROW
        .matcher(bundle == Bundle.SPARK ? parts.get(0) : String.join("", parts))
        .results()
        .forEach(row -> licences.put(row.group(1), row.group(2)));

    assertThat(licences.keySet()).containsExactlyInAnyOrderElementsOf(jar.libraries());
    licences.forEach(
        (artifact, licence) -> {
          // 0BSD does not ask for a copy of itself.
          if (LIBRARIES.get(artifact).legalFiles().isEmpty() && !licence.equals("0BSD")) {
            assertThat(jar.legalFiles().keySet())
                .as("the licence of %s, which ships none", artifact)
                .anyMatch(name -> name.startsWith("META-INF/licenses/" + licence + "."));
          }
        });
  }
}
