package org.mondrianforest.io.envelope;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;

/**
 * A part of a model, ready to be written.
 *
 * @param header what the file's header says of it
 * @param arrays writes the arrays that the header describes
 */
public record Section(ObjectNode header, Envelope.Packer arrays) {
  /** Returns a section whose arrays are those of some parts, in order. */
  public static Section of(ObjectNode header, Collection<Section> parts) {
    return new Section(
        header,
        out -> {
          for (Section part : parts) {
            part.arrays().pack(out);
          }
        });
  }
}
