package dev.hiveline.worker.team;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.schemas.TradeKind;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RosterTest {
    private static final long SILENCE = TeamId.SILENCE.toNanos();

    private final Roster roster = new Roster(2);

    @Test
    void theFirstToAskAreAdmittedAndCountOnceTheySearch() {
        roster.hear("a", TradeKind.ASK, 0);
        roster.hear("a", TradeKind.ASK, 0);
        roster.hear("b", TradeKind.ASK, 0);
        roster.hear("c", TradeKind.ASK, 0);
        roster.hear("b", TradeKind.SEARCH, 0);
        roster.hear("b", TradeKind.PLAN, 0);

        assertThat(roster.numbers()).isEqualTo(Map.of("a", 1, "b", 2));
        assertThat(roster.vacancies()).isZero();
        assertThat(roster.searching()).isOne();
    }

    @Test
    void aSilentHelperLosesItsSeatAndNoNumberIsGivenTwice() {
        roster.hear("frozen", TradeKind.ASK, 0);
        roster.hear("alive", TradeKind.ASK, 0);
        roster.hear("alive", TradeKind.PLAN, SILENCE);
        roster.dropSilent(SILENCE + 1);
        roster.hear("frozen", TradeKind.SEARCH, SILENCE + 2);
        roster.hear("new", TradeKind.ASK, SILENCE + 2);

        assertThat(roster.numbers()).isEqualTo(Map.of("alive", 2, "new", 3));
    }

    @Test
    void nearTheEndThoseWhoAreInStayAndNobodyReplacesOneWhoLeaves() {
        roster.hear("a", TradeKind.ASK, 0);
        roster.hear("b", TradeKind.ASK, 0);
        roster.admitNoMore();
        roster.hear("a", TradeKind.LEAVE, 0);
        roster.hear("c", TradeKind.ASK, 0);

        assertThat(roster.numbers()).containsOnlyKeys("b");
        assertThat(roster.vacancies()).isZero();
    }
}
