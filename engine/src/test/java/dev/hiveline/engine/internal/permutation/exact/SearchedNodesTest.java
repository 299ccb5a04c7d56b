package dev.hiveline.engine.internal.permutation.exact;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SearchedNodesTest {
    private final SearchedNodes searched = new SearchedNodes(2, 1);

    @Test
    void aSavingPaysOnlyForADelayThatCostsLess() {
        searched.covers(0b11, 0, 0, 100, 5, new long[] {20, 30}, 0);

        assertThat(searched.covers(0b11, 0, 0, 111, 5, new long[] {18, 40}, 0)).isTrue();
        assertThat(searched.covers(0b11, 0, 0, 110, 5, new long[] {18, 40}, 0)).isFalse();
    }

    @Test
    void whenFullItForgetsTheOldestNodes() {
        long[] state = {1, 2};
        for (long set = 0; set < 50_000; set++) {
            assertThat(searched.covers(set, 0, 0, 0, 0, state, 0)).isFalse();
        }

        assertThat(searched.covers(45_000, 0, 0, 0, 0, state, 0)).isTrue();
        assertThat(searched.covers(7, 0, 0, 0, 0, state, 0)).isFalse();
    }
}
