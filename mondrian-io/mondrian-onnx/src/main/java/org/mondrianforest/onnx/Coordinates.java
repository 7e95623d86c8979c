package org.mondrianforest.onnx;

import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.space.Axis;
import org.mondrianforest.space.Coordinate;
import org.mondrianforest.space.StandardInputs;

/** Reads the coordinates of axes off the inputs. Those of one kind are worked out together. */
final class Coordinates {
  private final Inputs inputs;
  private final Map<List<Axis>, Tensor> known = new HashMap<>();

  Coordinates(Inputs inputs) {
    this.inputs = inputs;
  }

  /** Returns a column for each axis, or one of zeros if there is no axis. */
  Tensor of(List<Axis> axes) {
    return axes.isEmpty() ? inputs.zeros() : known.computeIfAbsent(axes, this::read);
  }

  /** Returns the inputs of a smooth stage. */
  Tensor of(StandardInputs standard) {
    return of(standard.axes())
        .minus(standard.means().toArray())
        .times(standard.factors().toArray());
  }

  private Tensor read(List<Axis> axes) {
    ListMultimap<Object, Integer> groups = LinkedListMultimap.create();
    for (int i = 0; i < axes.size(); i++) {
      groups.put(groupOf(axes.get(i)), i);
    }
    List<Tensor> parts = new ArrayList<>();
    int[] places = new int[axes.size()];
    int next = 0;
    for (Collection<Integer> group : groups.asMap().values()) {
      parts.add(readAlike(group.stream().map(axes::get).toList()));
      for (int i : group) {
        places[i] = next++;
      }
    }
    return Tensor.concat(parts).columns(places);
  }

  /** The axes of a category go together, and so do all that have one cycle or one kind of rule. */
  private Object groupOf(Axis axis) {
    if (inputs.isCategory(axis.column())) {
      return axis.column();
    }
    return axis.coordinate() instanceof Coordinate.OfCycle cycle
        ? cycle
        : axis.coordinate().getClass();
  }

  private Tensor readAlike(List<Axis> axes) {
    Axis first = axes.get(0);
    if (inputs.isCategory(first.column())) {
      return ofCategory(first.column(), Lists.transform(axes, Axis::coordinate));
    }
    Tensor values = inputs.numbers(axes.stream().mapToInt(Axis::column).toArray());
    if (first.coordinate() instanceof Coordinate.OfCycle cycle) {
      return Cycles.of(cycle, values, axes.size());
    }
    return first.coordinate() instanceof Coordinate.Missing
        ? values.isPresent().toDoubles().complement()
        : scaled(values, axes.stream().map(axis -> (Coordinate.Scaled) axis.coordinate()).toList());
  }

  /** Tabulates the rules for each level that they name, and for one that they do not. */
  private Tensor ofCategory(int column, List<Coordinate> rules) {
    List<String> levels =
        rules.stream().flatMap(rule -> levelsOf(column, rule).stream()).distinct().toList();
    String other = Collections.max(Lists.asList("", levels.toArray(String[]::new))) + "?";
    Column all =
        CategoryColumn.of("", levels.size() + 1, i -> i < levels.size() ? levels.get(i) : other);
    double[] table = new double[all.size() * rules.size()];
    Arrays.setAll(table, at -> rules.get(at % rules.size()).of(all, at / rules.size()));
    return inputs.levelIndex(column, levels).lookUpRows(table, rules.size());
  }

  private Set<String> levelsOf(int column, Coordinate rule) {
    if (rule instanceof Coordinate.Level one) {
      return Set.of(one.level());
    } else if (rule instanceof Coordinate.Ranked ranked) {
      return ranked.byLevel().keySet();
    } else if (rule instanceof Coordinate.CrossFitted crossFitted) {
      return crossFitted.byLevel().keySet();
    } else if (rule instanceof Coordinate.Missing) {
      return Set.of("");
    }
    throw Refusals.text(inputs.name(column));
  }

  /** The span between two knots. Numbers are halved where its length would overflow. */
  private record Segment(double factor, double start, double length, double low, double high) {
    static Segment of(Coordinate.Scaled rule, int knot) {
      double from = rule.knots().get(knot);
      double to = rule.knots().get(knot + 1);
      double factor = Double.isFinite(to - from) ? 1 : 0.5;
      return new Segment(
          factor,
          from * factor,
          to * factor - from * factor,
          rule.values().get(knot),
          rule.values().get(knot + 1));
    }
  }

  private static Tensor scaled(Tensor values, List<Coordinate.Scaled> rules) {
    List<Segment> segments = new ArrayList<>();
    List<double[]> innerKnots = new ArrayList<>();
    double[] firsts = new double[rules.size()];
    for (Coordinate.Scaled rule : rules) {
      int last = rule.knots().length() - 1;
      firsts[innerKnots.size()] = segments.size();
      innerKnots.add(rule.knots().subArray(1, last).toArray());
      IntStream.range(0, last).forEach(knot -> segments.add(Segment.of(rule, knot)));
    }
    Tensor filled = values.orElse(rules.stream().mapToDouble(Coordinate.Scaled::fill).toArray());
    Tensor segment = BinarySearch.countBelow(filled, innerKnots).plus(firsts).toIndices();
    Tensor along =
        filled
            .times(segment.lookUp(segments, Segment::factor))
            .minus(segment.lookUp(segments, Segment::start))
            .over(segment.lookUp(segments, Segment::length));
    Tensor low = segment.lookUp(segments, Segment::low);
    Tensor high = segment.lookUp(segments, Segment::high);
    return along.isAtLeast(1).choose(high, low.plus(along.atLeast(0).times(high.minus(low))));
  }
}
