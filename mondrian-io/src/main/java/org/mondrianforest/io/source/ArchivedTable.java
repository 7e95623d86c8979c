package org.mondrianforest.io.source;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.mondrianforest.message.Setting;
import org.mondrianforest.message.Words;

/** Chooses the table among the files of an archive. */
final class ArchivedTable {
  private static final Pattern BESIDE_THE_TABLE =
      Pattern.compile("(?i)(.*/)?(readme|licen[cs]e|index|.*\\.(md|pdf|names|html?))(\\.txt)?");
  private static final Pattern HIDDEN = Pattern.compile("(.*/)?(\\.[^/]*|__MACOSX/.*)");

  private ArchivedTable() {}

  /** Returns the file of some name, or else the only one that could be a table. */
  static String among(List<String> files, Optional<String> wanted, String format)
      throws IOException {
    List<String> all = files.stream().filter(HIDDEN.asMatchPredicate().negate()).toList();
    Predicate<String> eligible =
        name ->
            wanted
                .map(given -> name.equals(given) || name.endsWith("/" + given))
                .orElse(all.size() == 1 || !BESIDE_THE_TABLE.matcher(name).matches());
    List<String> found = all.stream().filter(eligible).toList();
    if (all.isEmpty()) {
      throw new IOException("it is an empty " + format + " archive");
    }
    if (found.size() != 1) {
      throw new ReadException(
          "it is a %s archive of %s; %s names the one to read",
          format, Words.list(all), Setting.SHEET);
    }
    return found.get(0);
  }
}
