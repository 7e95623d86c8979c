package org.mondrianforest.server;

import com.google.common.util.concurrent.AtomicLongMap;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.LongAdder;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.prediction.InputWarnings;
import org.mondrianforest.prediction.RowEstimator;

/** Counts what the server does, and writes that in Prometheus's text format. Thread-safe. */
final class Metrics {
  static final String TYPE = "text/plain; version=0.0.4; charset=utf-8";

  private static final String DURATION = "mondrian_request_duration_seconds";

  /** The upper ends of the buckets of times, in seconds. */
  private static final double[] BUCKETS = {
    0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 30
  };

  // Each of these is keyed by its labels, as they are written.
  private final AtomicLongMap<String> requests = AtomicLongMap.create();
  private final AtomicLongMap<String> unusual = AtomicLongMap.create();
  private final AtomicLongMap<String> loads =
      AtomicLongMap.create(Map.of("{result=\"failed\"}", 0L));

  private final LongAdder rows = new LongAdder();
  private final long[] byBucket = new long[BUCKETS.length + 1];
  private double seconds;

  void countRequest(String route, int status, long nanos) {
    requests.incrementAndGet("{route=\"" + route + "\",status=\"" + status + "\"}");
    if (route.equals(Routes.INVOCATIONS)) {
      addTime(nanos / 1e9);
    }
  }

  private synchronized void addTime(double taken) {
    int found = Arrays.binarySearch(BUCKETS, taken);
    byBucket[found < 0 ? ~found : found]++;
    seconds += taken;
  }

  void countRows(int count, InputWarnings warnings) {
    rows.add(count);
    for (RowEstimator.Unusual kind : RowEstimator.Unusual.values()) {
      String name =
          switch (kind) {
            case UNSEEN -> "unseen_category";
            case FAR -> "out_of_range";
            case MISSING -> "missing_value";
          };
      warnings
          .rowsByColumn(kind)
          .forEach(
              (column, found) ->
                  unusual.addAndGet(
                      "{column=\"" + escape(column) + "\",kind=\"" + name + "\"}", found));
    }
  }

  private static String escape(String label) {
    return label.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
  }

  void countLoad(boolean succeeded) {
    loads.incrementAndGet("{result=\"" + (succeeded ? "ok" : "failed") + "\"}");
  }

  String text() {
    return counter("requests", "Requests, by route and status.", requests.asMap())
        + times()
        + counter("rows", "Rows that were predicted.", Map.of("", rows.sum()))
        + counter(
            "unusual_rows",
            "Rows with a value that training did not prepare the model for.",
            unusual.asMap())
        + counter("model_loads", "Attempts to open the model file.", loads.asMap());
  }

  private static StringBuilder head(String name, String type, String help) {
    return new StringBuilder(
        "# HELP " + name + " " + help + "\n# TYPE " + name + " " + type + "\n");
  }

  private static String counter(String what, String help, Map<String, Long> byLabels) {
    String name = "mondrian_" + what + "_total";
    StringBuilder text = head(name, "counter", help);
    new TreeMap<>(byLabels)
        .forEach((labels, count) -> text.append(name + labels + " " + count + "\n"));
    return text.toString();
  }

  private synchronized String times() {
    StringBuilder text =
        head(DURATION, "histogram", "From the first byte of an invocation to its answer.");
    long count = 0;
    for (int i = 0; i < byBucket.length; i++) {
      count += byBucket[i];
      String end = i < BUCKETS.length ? NumberColumn.spell(BUCKETS[i]) : "+Inf";
      text.append(DURATION + "_bucket{le=\"" + end + "\"} " + count + "\n");
    }
    return text + DURATION + "_sum " + seconds + "\n" + DURATION + "_count " + count + "\n";
  }
}
