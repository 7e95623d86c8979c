package org.mondrianforest.io;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import org.mondrianforest.random.RandomSource;

/** One way of saving a table, chosen at random among those that programs and people use. */
final class Spelling {
  private final Random random;
  private final char delimiter;
  private final boolean decimalComma;
  private final boolean thousands;
  private final String currency;
  private final boolean signBehind;
  private final String missing;
  private final List<String> truths;
  private final DateTimeFormatter dates;
  private final String padding;
  private final String end;
  private final boolean quotesAll;

  Spelling(int seed) {
    random = new Random(RandomSource.seeded(seed).root(0));
    delimiter = pick(',', ';', '\t', '|', ' ');
    decimalComma = random.nextBoolean();
    thousands = random.nextBoolean();
    currency = pick("", "$", "€", "kg", "EUR");
    signBehind = random.nextInt(4) == 0;
    missing = delimiter == ' ' ? pick("NA", "?") : pick("", "NA", "null", "#N/A", "?", "NaN");
    truths =
        pick(
            List.of("false", "true"),
            List.of("FALSE", "TRUE"),
            List.of("No", "Yes"),
            List.of("F", "T"));
    dates =
        DateTimeFormatter.ofPattern(
            pick(
                "yyyy-MM-dd",
                "yyyy/M/d",
                "yyyyMMdd",
                "ddMMMyyyy",
                "dd.MM.yy",
                "dd/MM/yyyy",
                "M/d/yyyy",
                "dd.MM.yyyy",
                "d-MMM-yy",
                "MMMM d, yyyy",
                "yyyy-MM-dd'T'00:00:00'Z'",
                "M/d/yy '12:00 AM'"),
            Locale.ENGLISH);
    padding = delimiter == '\t' ? "" : pick("", " ", "  ");
    end = pick("\n", "\r\n", "\r");
    quotesAll = random.nextInt(4) == 0;
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /**
   * Returns the bytes of a table of Strings, BigDecimals, Booleans, LocalDates and empty Optionals.
   */
  byte[] save(List<List<Object>> rows) throws IOException {
    StringBuilder text = new StringBuilder();
    if (delimiter != ' ' && random.nextInt(5) == 0) {
      text.append("sep=").append(delimiter).append(end);
    }
    text.append(pick("", "", "Sales report" + end, "# exported" + end + end));
    String trailing = delimiter != ' ' && random.nextInt(4) == 0 ? ("" + delimiter).repeat(2) : "";
    for (List<Object> row : rows) {
      text.append(
              row.stream()
                  .map(this::spell)
                  .map(this::quote)
                  .collect(Collectors.joining(delimiter + padding)))
          .append(trailing)
          .append(end);
      text.append(random.nextInt(30) == 0 ? trailing + end : "");
    }
    text.append(pick("", "", end + "Source: shop" + end));
    String encoding = pick("UTF-8", "UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252");
    byte[] bytes =
        ((encoding.startsWith("UTF") && random.nextBoolean() ? "\uFEFF" : "") + text)
            .getBytes(Charset.forName(encoding));
    return random.nextInt(4) == 0 ? Texts.gzip(bytes) : bytes;
  }

  private String spell(Object value) {
    if (value instanceof BigDecimal number) {
      String digits =
          String.format(
              decimalComma ? Locale.GERMANY : Locale.US,
              "%" + (thousands ? "," : "") + "." + number.scale() + "f",
              number.abs());
      String sign = number.signum() < 0 ? "-" : "";
      String amount = currency.equals("$") ? "$" + digits : digits + currency;
      return signBehind ? amount + sign : sign + amount;
    }
    if (value instanceof Boolean truth) {
      return truths.get(truth ? 1 : 0);
    }
    return value instanceof LocalDate date
        ? dates.format(date)
        : value instanceof String word ? word : missing;
  }

  private String quote(String cell) {
    return quotesAll || cell.indexOf(delimiter) >= 0 ? '"' + cell + '"' : cell;
  }
}
