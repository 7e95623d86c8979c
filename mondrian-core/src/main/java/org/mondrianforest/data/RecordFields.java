package org.mondrianforest.data;

import static com.google.common.base.Preconditions.checkArgument;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.DataException;
import org.mondrianforest.Internal;

/** Reads the components of one class of records. */
@Internal
public final class RecordFields {
  private final Class<?> type;
  private final Method[] accessors;

  /**
   * Finds the components.
   *
   * @throws IllegalArgumentException if their module hides them
   */
  public RecordFields(Class<?> type) {
    this.type = type;
    accessors =
        Arrays.stream(type.getRecordComponents())
            .map(RecordComponent::getAccessor)
            .toArray(Method[]::new);
    checkArgument(
        Arrays.stream(accessors).allMatch(Method::trySetAccessible),
        "the record %s cannot be read; make it public in an exported package, or open its package"
            + " to org.mondrianforest.core",
        type.getName());
  }

  /** Returns the names of the components, in order. */
  public List<String> names() {
    return Arrays.stream(accessors).map(Method::getName).toList();
  }

  /** Returns one component of a record. */
  public @Nullable Object get(Record row, int index) {
    try {
      return accessors[index].invoke(row);
    } catch (ReflectiveOperationException e) {
      throw new DataException(
          "cannot read '" + accessors[index].getName() + "' of " + type.getName(), e);
    }
  }
}
