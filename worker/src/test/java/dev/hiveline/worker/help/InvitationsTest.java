package dev.hiveline.worker.help;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.schemas.Invitation;
import dev.hiveline.schemas.Trade;
import dev.hiveline.schemas.TradeKind;
import dev.hiveline.worker.team.TeamId;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class InvitationsTest {
    private static final TeamId FIRST = new TeamId("run", 0, 5);
    private static final TeamId SECOND = new TeamId("run", 0, 9);

    private long now;
    private final Invitations invitations = new Invitations(() -> now);

    @Test
    void aFormerHolderNeitherInvitesNorEndsItsSuccessorsTeam() {
        invite(FIRST, 1, Map.of());
        invite(SECOND, 1, Map.of());
        invite(FIRST, 1, Map.of());
        invitations.hear(FIRST.message("holder", TradeKind.END));
        assertThat(open()).containsExactly(SECOND);

        invitations.hear(SECOND.message("holder", TradeKind.END));
        assertThat(invitations.of("run")).isEmpty();
    }

    @Test
    void theInvitationOfASilentHolderLapses() {
        invite(FIRST, 1, Map.of());
        now += TeamId.SILENCE.toNanos() + 1;

        assertThat(invitations.of("run")).isEmpty();
        assertThat(open()).isEmpty();
    }

    @Test
    void aDeclinedTeamStaysDeclinedUntilTheRunHasANewHolder() {
        invite(FIRST, 1, Map.of());
        invitations.decline(FIRST);
        invite(FIRST, 1, Map.of());
        assertThat(open()).isEmpty();

        invite(SECOND, 1, Map.of());
        assertThat(open()).containsExactly(SECOND);
    }

    @Test
    void theSmallestTeamWithAVacancyComesFirst() {
        var small = new TeamId("small", 1, 6);
        invite(FIRST, 2, Map.of("a", 1));
        invite(small, 1, Map.of());
        invite(new TeamId("full", 2, 7), 0, Map.of());

        assertThat(open()).containsExactly(small, FIRST);
    }

    private void invite(TeamId team, int vacancies, Map<CharSequence, Integer> helpers) {
        Trade message = team.message("holder", TradeKind.INVITE);
        message.setInvitation(new Invitation(0, 0L, 1, 0L, 0.0, vacancies, helpers));
        invitations.hear(message);
    }

    private List<TeamId> open() {
        return invitations.open().stream().map(Invitations.Heard::team).toList();
    }
}
