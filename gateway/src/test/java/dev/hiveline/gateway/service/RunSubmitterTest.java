package dev.hiveline.gateway.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunStatus;
import dev.hiveline.gateway.runs.Refusal.Kind;
import org.junit.jupiter.api.Test;

class RunSubmitterTest extends Services {
    @Test
    void aRunWithoutAnIdGetsANewOneEachTime() {
        String first = submitter.submit(request(null));
        String second = submitter.submit(request(null));

        assertThat(first).isNotEqualTo(second);
        assertThat(published()).map(each -> each.getId().toString()).containsExactly(first, second);
        assertThat(reader.get(first).status()).isEqualTo(RunStatus.QUEUED);
    }

    @Test
    void aRepeatIsTheSameRunAndOtherContentIsRefused() {
        submitter.submit(request("monday"));

        assertThat(submitter.submit(request("monday"))).isEqualTo("monday");
        assertRefused(Kind.ID_TAKEN, "other content", () -> submitter.submit(request("monday", "\"seed\": 9,")));
        assertThat(published()).hasSize(1);
    }

    @Test
    void ofTwoGatewaysThatRaceForAnIdTheFirstOnTheTopicWins() {
        RunRequest theirs = request("monday", "\"seed\": 9,");
        anotherGatewayAccepts(theirs);

        assertRefused(Kind.ID_TAKEN, "other content", () -> submitter.submit(request("monday")));
        RunRequest kept = reader.withRequest(reader.get("monday"), found -> found);
        assertThat(kept).isEqualTo(theirs);
    }

    @Test
    void anIdStaysTakenByAResultWhoseRequestHasExpired() {
        aWorkerSolves(request("old"));
        cluster.follower.catchUp();

        assertRefused(Kind.ID_TAKEN, "expired", () -> submitter.submit(request("old")));
    }

    @Test
    void aFullBacklogRefusesNewRunsUntilOneFinishes() {
        for (int run = 0; run < BACKLOG_LIMIT; run++) {
            submitter.submit(request("run-" + run));
        }

        assertRefused(Kind.BACKLOG_FULL, "limit of 20", () -> submitter.submit(request("late")));
        assertThat(submitter.submit(request("run-0")))
                .as("a repeat adds nothing")
                .isEqualTo("run-0");
        stopper.stop("run-0");
        assertThat(submitter.submit(request("late"))).isEqualTo("late");
    }

    @Test
    void aReplacedRunIsStoppedAtOnce() {
        submitter.submit(request("six"));
        submitter.submit(request("ten", "\"replaces\": \"six\","));

        assertThat(reader.get("six").status()).isEqualTo(RunStatus.STOPPED);
        assertThat(reader.get("ten").status()).isEqualTo(RunStatus.QUEUED);
    }

    @Test
    void aRequestThatIsPostedAgainDoesNotStopALaterRun() {
        RunRequest first = request("six", "\"replaces\": \"ten\",");
        submitter.submit(first);
        submitter.submit(request("ten", "\"replaces\": \"six\","));
        submitter.submit(first);

        assertThat(reader.get("six").status()).isEqualTo(RunStatus.STOPPED);
        assertThat(reader.get("ten").status()).isEqualTo(RunStatus.QUEUED);
    }

    @Test
    void nothingIsAcceptedWhileKafkaIsDown() {
        cluster.goDown();

        assertRefused(Kind.UNAVAILABLE, "Kafka", () -> submitter.submit(request("monday")));
        assertThat(published()).isEmpty();
    }
}
