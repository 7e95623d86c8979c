package org.mondrianforest.io.text;

import com.google.common.base.CharMatcher;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The words and the marks of one line of an ARFF file. A comma parts words as a space does. */
final class ArffTokens {
  private static final Pattern NUMBERED =
      Pattern.compile("([0-3][0-7]{2}|[0-7]{1,2})|u(\\p{XDigit}{4})");
  private static final CharMatcher ENDS_WORD =
      CharMatcher.anyOf(",{}%").or(CharMatcher.whitespace());

  private final String line;
  private final long number;
  private final boolean allEscapes;
  private int at;
  private boolean quoted;

  ArffTokens(String line, long number, boolean allEscapes) {
    this.allEscapes = allEscapes;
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
        at++;
        letter = escaped();
      }
      word.append(letter);
    }
    throw invalid("a quote is never closed");
  }

  /**
   * Reads what follows a backslash as Java's StreamTokenizer does, and stops on its last character.
   */
  private char escaped() {
    Matcher code = NUMBERED.matcher(line).region(at, line.length());
    if (allEscapes && code.lookingAt()) {
      at = code.end() - 1;
      return (char)
          (code.group(1) != null
              ? Integer.parseInt(code.group(1), 8)
              : Integer.parseInt(code.group(2), 16));
    }
    int escape = (allEscapes ? "ntrabfv" : "ntr").indexOf(line.charAt(at));
    return escape < 0 ? line.charAt(at) : "\n\t\r\007\b\f\013".charAt(escape);
  }

  /** Tells whether the last word was in quotes. */
  boolean wasQuoted() {
    return quoted;
  }

  IOException invalid(String why) {
    return new IOException("line " + number + " is not valid ARFF: " + why);
  }
}
