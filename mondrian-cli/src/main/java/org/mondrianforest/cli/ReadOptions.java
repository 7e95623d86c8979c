package org.mondrianforest.cli;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Ascii;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.io.TableFile;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;

/** How a table is read. */
final class ReadOptions {
  static final String DATA =
      "A table (CSV, TSV, JSON Lines, ARFF or LibSVM, compressed or not; xlsx; or Parquet), or -"
          + " for standard input.";

  @ArgGroup(
      exclusive = false,
      validate = false,
      order = 1,
      heading = "%nHow the table was saved is detected. These override that:%n")
  private Overrides flags = new Overrides();

  /** The orders of day, month and year. */
  enum Order {
    DMY,
    MDY
  }

  /** The flags, under a heading of their own. */
  static final class Overrides {
    @Option(
        names = "--encoding",
        paramLabel = "NAME",
        description = "Such as UTF-8, UTF-16 or windows-1252.")
    private @Nullable Charset encoding;

    @Option(
        names = "--delimiter",
        paramLabel = "CHAR",
        description = "A character, or comma, semicolon, tab, pipe or space.")
    private @Nullable String delimiter;

    @Option(names = "--header", description = "The first row names the columns.")
    private boolean header;

    @Option(names = "--no-header", description = "It does not; the columns are numbered from 1.")
    private boolean noHeader;

    @Option(names = "--header-rows", paramLabel = "N", description = "The header has N rows.")
    private @Nullable Integer headerRows;

    @Option(names = "--skip-lines", paramLabel = "N", description = "Lines above the table.")
    private @Nullable Integer skippedLines;

    @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma.")
    private @Nullable String decimal;

    @Option(
        names = "--date-order",
        paramLabel = "ORDER",
        description = "dmy or mdy, for dates such as 01/02/2024.")
    private @Nullable Order order;

    @Option(
        names = "--first-year",
        paramLabel = "YEAR",
        description = "Years of two digits lie in the hundred years that start with YEAR.")
    private @Nullable Integer firstYear;

    @Option(
        names = "--missing",
        paramLabel = "WORDS",
        split = ",",
        hideParamSyntax = true,
        description =
            "Words for a missing value. In text, but not among numbers, they replace NA, null and"
                + " the like.")
    private String @Nullable [] missing;

    @Option(
        names = "--sheet",
        paramLabel = "NAME",
        description =
            "The sheet of a workbook, or the file in an archive. Default: the first sheet.")
    private @Nullable String sheet;

    @Option(names = "--skip-bad-rows", description = "Skip and count the rows that cannot be read.")
    private boolean skipsBadRows;
  }

  TableFile open(Path data, Terminal terminal, ThreadOption threads) {
    TableFile file =
        data.toString().equals("-")
            ? TableFile.of("standard input", terminal.in())
            : TableFile.of(data);
    checkArgument(!flags.header || !flags.noHeader, "give --header or --no-header, not both");
    checkArgument(
        flags.headerRows == null || !flags.noHeader, "give --header-rows or --no-header, not both");
    Optional.ofNullable(flags.headerRows).ifPresent(file::headerRows);
    if (flags.header || flags.noHeader) {
      file.header(flags.header);
    }
    Optional.ofNullable(flags.encoding).ifPresent(file::encoding);
    Optional.ofNullable(flags.delimiter).map(ReadOptions::character).ifPresent(file::delimiter);
    Optional.ofNullable(flags.skippedLines).ifPresent(file::skipLines);
    Optional.ofNullable(flags.decimal).map(ReadOptions::character).ifPresent(file::decimal);
    Optional.ofNullable(flags.order).map(Order.DMY::equals).ifPresent(file::dayFirst);
    Optional.ofNullable(flags.firstYear).ifPresent(file::firstYear);
    Optional.ofNullable(flags.missing).ifPresent(file::missing);
    Optional.ofNullable(flags.sheet).ifPresent(file::sheet);
    return file.skipBadRows(flags.skipsBadRows).threads(threads.count());
  }

  private static char character(String name) {
    return switch (Ascii.toLowerCase(name)) {
      case "comma" -> ',';
      case "point", "dot" -> '.';
      case "semicolon" -> ';';
      case "tab", "\\t" -> '\t';
      case "pipe" -> '|';
      case "space" -> ' ';
      default -> {
        checkArgument(name.length() == 1, "'%s' is not one character, or the name of one", name);
        yield name.charAt(0);
      }
    };
  }
}
