package org.mondrianforest.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class CapacityTest {
  private static final int LARGE = 1 << 20;

  @Test
  void largeBodiesShareABudgetAndSmallOnesAreAlwaysTaken() {
    Capacity capacity = new Capacity(LARGE, 2L * LARGE, 1);
    Capacity.Share first = capacity.new Share();
    Capacity.Share third = capacity.new Share();
    first.holdBody(LARGE);
    capacity.new Share().holdBody(LARGE);

    capacity.new Share().holdBody(Capacity.SMALL_BYTES);
    assertThatThrownBy(() -> third.holdBody(LARGE))
        .isInstanceOfSatisfying(Rejection.class, busy -> assertThat(busy.status()).isEqualTo(503));
    first.hold(0);
    third.holdBody(LARGE);
  }
}
