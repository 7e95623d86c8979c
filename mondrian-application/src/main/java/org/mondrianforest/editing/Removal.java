package org.mondrianforest.editing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mondrianforest.DataException;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.message.Message;
import org.mondrianforest.message.Setting;
import org.mondrianforest.message.Words;
import org.mondrianforest.rows.ColumnRoles;
import org.mondrianforest.rows.OutlierRule;
import org.mondrianforest.rows.RowReader;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.state.ModelState;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds the rows that a request to forget names. A table with the key column and no value for the
 * target names every row with one of its keys. Any other table holds the rows themselves. For one
 * thread.
 */
final class Removal {
  private static final Logger log = LoggerFactory.getLogger(Removal.class);

  private final ModelState model;
  private final RowReader reader;
  private final Set<String> keys = new LinkedHashSet<>();
  private final List<Rows> parts = new ArrayList<>();

  /** The rows of the request that have no target, and those of them that have no key either. */
  private long unlabelled;

  private long keyless;

  /** Reads a request. */
  Removal(ModelState model, TableSource request) {
    this.model = model;
    reader = new RowReader(model.roles().keepingFarTargets(), model.recipe().schema());
    request.scan(model.roles().typing(model.recipe().schema()), this::add);
    reader.report();
    if (unlabelled > 0 && !parts.isEmpty()) {
      log.info(
          "skipped {} with no value for '{}'",
          Words.count(unlabelled, "row"),
          model.roles().target());
      keys.clear();
    } else if (unlabelled > 0 && keys.isEmpty()) {
      throw DataException.of(
          "no row has a value for '%s', so nothing was forgotten",
          model.roles().id().orElseThrow());
    } else if (keyless > 0) {
      log.warn(
          "skipped {} with no value for '{}'",
          Words.count(keyless, "row"),
          model.roles().id().orElseThrow());
    }
  }

  private void add(Table part) {
    ColumnRoles roles = model.roles();
    Optional<Column> target = part.find(roles.target());
    if (roles.id().isPresent()
        && target.map(Column::missingCount).orElse(part.rows()) == part.rows()) {
      Column column = reader.identifiers(part, roles.id().get());
      keys.addAll(column.asCategories().levels());
      unlabelled += part.rows();
      keyless += column.missingCount();
    } else if (target.isPresent()) {
      parts.add(model.encoding().respell(reader.read(part)));
    } else {
      String problem =
          "there is no column '%s', which rows need to be forgotten; only a model that was trained"
              + " with %s forgets by key";
      throw part.origin().error(Message.of(problem, roles.target(), Setting.ID));
    }
  }

  /** Returns the rows that were given whole. */
  Rows given() {
    return parts.isEmpty() ? Rows.none(model.recipe().schema(), model.roles()) : Rows.concat(parts);
  }

  /**
   * Returns the rows to take from those that the model holds.
   *
   * @throws DataException if there are keys, and no row has any of them
   */
  Rows from(Supplier<Rows> held) {
    if (keys.isEmpty()) {
      return withoutLeftOut(given(), held);
    }
    String name = model.roles().id().orElseThrow();
    Rows rows = held.get();
    Column column = rows.identifier(name).orElseThrow();
    Set<String> present = Set.copyOf(column.asCategories().levels());
    List<String> absent =
        keys.stream().filter(key -> !present.contains(key)).map(Words::brief).toList();
    if (absent.size() == keys.size()) {
      throw DataException.of(
          "the model has no row whose '%s' is %s%s, so nothing was forgotten",
          name, absent.size() > 1 ? "any of " : "", Words.list(absent));
    }
    if (!absent.isEmpty()) {
      log.warn(
          "the model has no row for {} of the {} in '{}': {}",
          absent.size(),
          Words.count(keys.size(), "key"),
          name,
          Words.list(absent));
    }
    Rows found = rows.filter(row -> keys.contains(column.text(row)));
    log.info(
        "found {} for {} in '{}'",
        Words.count(found.count(), "row"),
        Words.count(keys.size() - absent.size(), "key"),
        name);
    return found;
  }

  /** The model need not have a row with a far target, as it may have left that out. */
  private Rows withoutLeftOut(Rows rows, Supplier<Rows> held) {
    OutlierRule rule = model.roles().rules().outliers().orElse(OutlierRule.NONE);
    IntPredicate isFar =
        row -> rows.target() instanceof NumberColumn targets && rule.isFar(targets.get(row));
    if (IntStream.range(0, rows.size()).noneMatch(isFar)) {
      return rows;
    }
    long[] present = held.get().hashes();
    Arrays.sort(present);
    long[] hashes = rows.hashes();
    Rows learned =
        rows.filter(isFar.negate().or(row -> Arrays.binarySearch(present, hashes[row]) >= 0));
    if (learned.size() < rows.size()) {
      log.info(
          "skipped {} with a far value of '{}', which the model does not have",
          Words.count(rows.size() - learned.size(), "row"),
          model.roles().target());
    }
    return learned;
  }

  /** Logs how many of the rows that were given have a copy among those that are left. */
  void noteCopies(Predicate<List<Object>> remains) {
    Rows given = given();
    long count = IntStream.range(0, given.size()).mapToObj(given::identity).filter(remains).count();
    if (count > 0 && model.roles().rules().screened()) {
      log.info(
          "the model has only the chosen columns of its rows, and in those {} of the {} that it"
              + " forgot are equal to others that stay; it cannot tell such rows apart, unless it"
              + " is trained with {}",
          count,
          Words.count(given.size(), "row"),
          Setting.ID);
    } else if (count > 0) {
      log.info(
          "the model still holds a copy of {} of the {} that it forgot, as it had learned more than"
              + " one; forget them again to remove another copy",
          count,
          Words.count(given.size(), "row"));
    }
  }
}
