package org.mondrianforest.parquet;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.google.common.base.Strings;
import com.google.common.collect.ImmutableList;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.KeyValue;
import org.apache.arrow.flatbuf.Timestamp;
import org.apache.arrow.flatbuf.Type;
import org.mondrianforest.io.row.Notes;

/**
 * What Arrow, pandas and Spark note in a footer about columns for which Parquet has no type. To
 * Parquet, their durations and months are plain whole numbers.
 */
final class Declarations {
  private static final Pattern PERIOD = Pattern.compile("period\\[(.+)]");

  /** By Arrow's TimeUnit. */
  private static final ImmutableList<Long> PER_SECOND =
      ImmutableList.of(1L, 1_000L, 1_000_000L, 1_000_000_000L);

  private static final ObjectMapper JSON =
      JsonMapper.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();

  private final Map<String, WholeNumbers> wholeNumbers = new HashMap<>();
  private final Map<String, ZoneId> zones = new HashMap<>();
  private final Set<String> nominal = new HashSet<>();
  private final Set<String> index = new LinkedHashSet<>();
  private final Set<String> unreadable = new HashSet<>();

  /** Reads a footer's keys and values. */
  Declarations(Map<String, String> footer, Notes notes) {
    String arrow = footer.get("ARROW:schema");
    try {
      if (arrow != null) {
        readArrow(
            ByteBuffer.wrap(Base64.getMimeDecoder().decode(arrow)).order(ByteOrder.LITTLE_ENDIAN));
      }
      readPandas(JSON.readTree(footer.getOrDefault("pandas", "{}")));
      readSpark(
          JSON.readTree(footer.getOrDefault("org.apache.spark.sql.parquet.row.metadata", "{}")));
    } catch (IOException | RuntimeException e) {
      notes.warn(
          "what Arrow, pandas or Spark noted in its footer cannot be read, so durations, periods"
              + " and an index may be taken for plain numbers");
    }
  }

  /**
   * The schema is a message of Arrow's IPC format: a marker that old files lack, a length, and it.
   */
  private void readArrow(ByteBuffer message) throws IOException {
    message.position(message.getInt(0) == -1 ? 8 : 4);
    org.apache.arrow.flatbuf.Schema schema = new org.apache.arrow.flatbuf.Schema();
    org.apache.arrow.flatbuf.Message.getRootAsMessage(message).header(schema);
    for (int j = 0; j < schema.fieldsLength(); j++) {
      Field field = schema.fields(j);
      String name = Strings.nullToEmpty(field.name());
      if (field.dictionary() != null) {
        nominal.add(name);
      }
      if (field.typeType() == Type.Duration) {
        org.apache.arrow.flatbuf.Duration duration = new org.apache.arrow.flatbuf.Duration();
        field.type(duration);
        wholeNumbers.put(name, WholeNumbers.durations(PER_SECOND.get(duration.unit())));
      } else if (field.typeType() == Type.Timestamp) {
        addZone(name, Strings.nullToEmpty(((Timestamp) field.type(new Timestamp())).timezone()));
      }
      readExtension(name, field);
    }
  }

  private void readExtension(String name, Field field) throws IOException {
    Map<String, String> keys = new HashMap<>();
    for (int i = 0; i < field.customMetadataLength(); i++) {
      KeyValue pair = field.customMetadata(i);
      keys.put(pair.key(), pair.value());
    }
    if ("pandas.period".equals(keys.get("ARROW:extension:name"))) {
      addPeriod(
          name,
          JSON.readTree(keys.getOrDefault("ARROW:extension:metadata", "{}")).path("freq").asText());
    }
  }

  private void readPandas(JsonNode pandas) {
    // An index that is a range is an object here, and is not stored.
    pandas
        .path("index_columns")
        .valueStream()
        .filter(JsonNode::isTextual)
        .forEach(name -> index.add(name.asText()));
    for (JsonNode column : pandas.path("columns")) {
      String name = column.path("field_name").asText(column.path("name").asText());
      Matcher period = PERIOD.matcher(column.path("numpy_type").asText());
      if (period.matches()) {
        addPeriod(name, period.group(1));
      }
      if (column.path("pandas_type").asText().equals("categorical")) {
        nominal.add(name);
      }
      addZone(name, column.path("metadata").path("timezone").asText(""));
    }
  }

  private void readSpark(JsonNode spark) {
    for (JsonNode field : spark.path("fields")) {
      String type = field.path("type").asText();
      if (type.startsWith("interval ")) {
        wholeNumbers.put(
            field.path("name").asText(),
            type.matches(".*(year|month).*")
                ? WholeNumbers.MONTHS_LONG
                : WholeNumbers.durations(1_000_000));
      }
    }
  }

  private void addPeriod(String name, String frequency) {
    WholeNumbers.periods(frequency)
        .ifPresentOrElse(periods -> wholeNumbers.put(name, periods), () -> unreadable.add(name));
  }

  private void addZone(String name, String zone) {
    // A zone that this Java does not know leaves the instants right.
    if (!zone.isEmpty()
        && (zone.matches("(UTC)?[-+](0\\d|1[0-4]):[0-5]\\d")
            || ZoneId.getAvailableZoneIds().contains(zone))) {
      Optional.of(ZoneId.of(zone).normalized())
          .filter(id -> !id.equals(ZoneOffset.UTC))
          .ifPresent(id -> zones.put(name, id));
    }
  }

  /** Returns what a column's whole numbers count, if they are times. */
  Optional<WholeNumbers> wholeNumbers(String column) {
    return Optional.ofNullable(wholeNumbers.get(column));
  }

  /** Returns the zone of a column of instants, unless that is UTC. */
  Optional<ZoneId> zone(String column) {
    return Optional.ofNullable(zones.get(column));
  }

  boolean isNominal(String column) {
    return nominal.contains(column);
  }

  /** Tells whether a column counts periods of a kind that is not known. */
  boolean isUnreadable(String column) {
    return unreadable.contains(column);
  }

  /** Returns the columns that hold pandas' index. */
  Set<String> index() {
    return index;
  }
}
