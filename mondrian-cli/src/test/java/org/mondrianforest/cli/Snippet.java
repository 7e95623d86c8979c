package org.mondrianforest.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;

/**
 * A Java program in the manual.
 *
 * @param name its public class
 * @param source its code block
 * @param output the next text block of its page, which shows what it prints
 */
record Snippet(String name, String source, String output) {
  private static final Pattern JAVA = Pattern.compile("(?s)```java\\R(.*?)```");
  private static final Pattern OUTPUT = Pattern.compile("(?s)```(java|text)\\R(.*?)```");
  private static final Pattern CLASS = Pattern.compile("public (?:final )?class (\\w+)");

  /** Returns a page's programs. Each must name its dependency, and be followed by its output. */
  static List<Snippet> on(Path page) throws IOException {
    String text = Files.readString(page);
    List<Snippet> snippets = new ArrayList<>();
    Matcher block = JAVA.matcher(text);
    while (block.find()) {
      String source = block.group(1);
      assertThat(source)
          .as("a snippet in %s", page)
          .startsWith("// Needs org.mondrianforest:")
          .containsPattern(CLASS);
      String name = CLASS.matcher(source).results().findFirst().orElseThrow().group(1);
      Matcher next = OUTPUT.matcher(text);
      assertThat(next.find(block.end()) && next.group(1).equals("text"))
          .as("%s shows what %s prints", page, name)
          .isTrue();
      snippets.add(new Snippet(name, source, next.group(2)));
    }
    return snippets;
  }

  /** Compiles programs into a folder, against the class path of the tests. */
  static void compile(List<Snippet> snippets, Path folder) throws IOException {
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-cp", System.getProperty("java.class.path")));
    for (Snippet snippet : snippets) {
      Path file = folder.resolve(snippet.name() + ".java");
      arguments.add(Files.writeString(file, snippet.source()).toString());
    }
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, errors, arguments.toArray(String[]::new));
    assertThat(status).as(errors.toString(UTF_8)).isZero();
  }
}
