package org.mondrianforest.io.row;

import java.nio.charset.Charset;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.mondrianforest.inference.Overrides;

/**
 * What the user has said about a file. Whatever is absent is detected.
 *
 * @param encoding of its text
 * @param delimiter between its cells; a space stands for any run of them
 * @param header whether its first row names the columns
 * @param skippedLines lines to skip first
 * @param headerRows how many rows its header has
 * @param values how its numbers and dates are written
 * @param missing the only words that mean a missing value, besides an empty cell
 * @param skipsBadRows whether a row that cannot be read is counted and skipped, or is an error
 * @param sheet of a workbook
 */
public record ReadSettings(
    Optional<Charset> encoding,
    Optional<Character> delimiter,
    Optional<Boolean> header,
    OptionalInt skippedLines,
    OptionalInt headerRows,
    Overrides values,
    Optional<Set<String>> missing,
    boolean skipsBadRows,
    Optional<String> sheet) {}
