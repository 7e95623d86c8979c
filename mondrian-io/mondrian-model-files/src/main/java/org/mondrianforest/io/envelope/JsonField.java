package org.mondrianforest.io.envelope;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * A part of a model file's header. Asking it for what it does not hold is an {@link
 * IllegalArgumentException} that names the field.
 */
public record JsonField(String name, JsonNode node) {
  private static final ImmutableSet<String> NOT_FINITE =
      ImmutableSet.of("Infinity", "-Infinity", "NaN");

  public static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  public static String spell(Enum<?> constant) {
    return Ascii.toLowerCase(constant.name());
  }

  public static void put(ObjectNode object, String field, double[] values) {
    Arrays.stream(values).forEach(object.putArray(field)::add);
  }

  public static void put(ObjectNode object, String field, List<String> values) {
    values.forEach(object.putArray(field)::add);
  }

  public JsonField get(String field) {
    return find(field).orElseThrow(() -> new IllegalArgumentException("'" + field + "' is absent"));
  }

  public Optional<JsonField> find(String field) {
    return node.hasNonNull(field)
        ? Optional.of(new JsonField(field, node.get(field)))
        : Optional.empty();
  }

  public String text() {
    expect(node.isTextual(), "text");
    return node.textValue();
  }

  public boolean flag() {
    expect(node.isBoolean(), "true or false");
    return node.booleanValue();
  }

  public int integer() {
    expect(node.isInt(), "a whole number");
    return node.intValue();
  }

  public long whole() {
    expect(node.isInt() || node.isLong(), "a whole number");
    return node.longValue();
  }

  public double number() {
    expect(node.isNumber() || NOT_FINITE.contains(node.asText()), "a number");
    return node.isNumber() ? node.doubleValue() : Double.parseDouble(node.asText());
  }

  public OptionalDouble optionalNumber(String field) {
    return find(field).stream().mapToDouble(JsonField::number).findFirst();
  }

  public <E extends Enum<E>> E constant(Class<E> type) {
    return Arrays.stream(type.getEnumConstants())
        .filter(constant -> spell(constant).equals(text()))
        .findFirst()
        .orElseThrow(this::unknown);
  }

  public <T> List<T> list(Function<JsonField, T> element) {
    expect(node.isArray(), "a list");
    return node.valueStream().map(item -> element.apply(new JsonField(name, item))).toList();
  }

  public List<JsonField> elements() {
    return list(element -> element);
  }

  /** Returns the elements of a list that is left out when it is empty. */
  public List<JsonField> optionalElements(String field) {
    return find(field).map(JsonField::elements).orElse(List.of());
  }

  /** Returns the object that this is, so that it can be changed. */
  public ObjectNode members() {
    expect(node.isObject(), "an object");
    return (ObjectNode) node;
  }

  public Map<String, String> texts() {
    expect(node.isObject(), "an object");
    return Maps.toMap(node.fieldNames(), field -> get(field).text());
  }

  public ImmutableDoubleArray numbers() {
    expect(node.isArray(), "a list");
    ImmutableDoubleArray.Builder values = ImmutableDoubleArray.builder(node.size());
    for (JsonNode item : node) {
      values.add(new JsonField(name, item).number());
    }
    return values.build();
  }

  public IllegalArgumentException unknown() {
    return new IllegalArgumentException("'" + name + "' has the unknown value " + node);
  }

  private void expect(boolean holds, String kind) {
    checkArgument(holds, "'%s' is not %s", name, kind);
  }
}
