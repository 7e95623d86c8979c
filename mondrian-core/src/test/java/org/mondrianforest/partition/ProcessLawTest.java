package org.mondrianforest.partition;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ProcessLawTest {
  static Stream<Arguments> lawsAndConstructions() {
    return Arrays.stream(Law.values())
        .flatMap(
            law ->
                Arrays.stream(Construction.values())
                    .map(construction -> Arguments.of(law, construction)));
  }

  @ParameterizedTest
  @MethodSource("lawsAndConstructions")
  void theSamplerObeysTheLaw(Law law, Construction construction) {
    assertThat(law.holdsFor(construction.rule())).isTrue();
  }

  @ParameterizedTest
  @MethodSource("lawsAndConstructions")
  void aWrongSamplerBreaksTheLaw(Law law, Construction construction) {
    // One dimension leaves no choice of side to get wrong.
    CutRule wrong =
        law == Law.POISSON_CUTS
            ? cuttingLow(construction.rule())
            : choosingSidesUniformly(construction.rule());
    assertThat(law.holdsFor(wrong)).isFalse();
  }

  private static CutRule choosingSidesUniformly(CutRule right) {
    return (sides, source, node) -> {
      CutRule.Cut cut = right.draw(sides, source, node);
      return new CutRule.Cut(
          cut.delay(), (int) (source.uniform(node, 99) * sides.length), cut.fraction());
    };
  }

  private static CutRule cuttingLow(CutRule right) {
    return (sides, source, node) -> {
      CutRule.Cut cut = right.draw(sides, source, node);
      return new CutRule.Cut(cut.delay(), cut.dimension(), Math.pow(cut.fraction(), 1.3));
    };
  }
}
