package org.mondrianforest.io.format;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.Function;
import org.mondrianforest.io.envelope.JsonField;
import org.mondrianforest.io.header.SpaceJson;
import org.mondrianforest.space.Axis;
import org.mondrianforest.space.StandardInputs;

/** The inputs of a smooth stage, as fields of its entry. */
final class InputsJson {
  private InputsJson() {}

  static void put(StandardInputs inputs, ObjectNode json) {
    ArrayNode axes = json.putArray("axes");
    inputs.axes().forEach(axis -> SpaceJson.write(axis, axes));
    JsonField.put(json, "means", inputs.means().toArray());
    JsonField.put(json, "factors", inputs.factors().toArray());
  }

  static StandardInputs read(JsonField json, Function<JsonField, Axis> axisOf) {
    return new StandardInputs(
        json.get("axes").list(axisOf), json.get("means").numbers(), json.get("factors").numbers());
  }
}
