package org.mondrianforest.io.text;

import com.google.common.base.CharMatcher;
import java.io.IOException;

/** The words and the marks of one line of an ARFF file. A comma parts words as a space does. */
final class ArffTokens {
  private static final CharMatcher ENDS_WORD =
      CharMatcher.anyOf(",{}%").or(CharMatcher.whitespace());

  private final String line;
  private final long number;
  private int at;
  private boolean quoted;

  ArffTokens(String line, long number) {
    this.line = line;
    this.number = number;
  }

  /** Tells whether anything but a comment is left. */
  boolean hasNext() {
    while (at < line.length()
        && (line.charAt(at) == ',' || CharMatcher.whitespace().matches(line.charAt(at)))) {
      at++;
    }
    return at < line.length() && line.charAt(at) != '%';
  }

  /** Takes a brace if it comes next, and tells whether it did. */
  boolean take(char brace) {
    boolean found = hasNext() && line.charAt(at) == brace;
    at += found ? 1 : 0;
    return found;
  }

  /** Returns the next word, without its quotes. */
  String next() throws IOException {
    if (!hasNext() || line.charAt(at) == '{' || line.charAt(at) == '}') {
      throw invalid("a value is lacking");
    }
    char first = line.charAt(at);
    quoted = first == '\'' || first == '"';
    if (quoted) {
      return upTo(first);
    }
    int end = ENDS_WORD.indexIn(line, at);
    String word = line.substring(at, end < 0 ? line.length() : end);
    at += word.length();
    return word;
  }

  private String upTo(char quote) throws IOException {
    StringBuilder word = new StringBuilder();
    for (at++; at < line.length(); at++) {
      char letter = line.charAt(at);
      if (letter == quote) {
        at++;
        return word.toString();
      }
      if (letter == '\\' && at + 1 < line.length()) {
        int escape = "ntr".indexOf(line.charAt(++at));
        letter = escape < 0 ? line.charAt(at) : "\n\t\r".charAt(escape);
      }
      word.append(letter);
    }
    throw invalid("a quote is never closed");
  }

  /** Tells whether the last word was in quotes. */
  boolean wasQuoted() {
    return quoted;
  }

  IOException invalid(String why) {
    return new IOException("line " + number + " is not valid ARFF: " + why);
  }
}
