package dev.hiveline.bench.fleet;

import dev.hiveline.cli.fleet.Guarantee;
import dev.hiveline.cli.fleet.Runs;
import dev.hiveline.cli.testing.TopicLog;
import dev.hiveline.schemas.Trade;
import dev.hiveline.schemas.TradeKind;
import java.util.ArrayList;
import java.util.List;

/** How soon a helper joins a run, and makes way for another, on two workers of one slot. */
final class HelperReactions {
    private static final int WARM_UP_ROUNDS = 5;

    /** In milliseconds, from the POST of the run that a figure is about. */
    private record Round(double holderStarts, double helperStarts, double helperLeaves, double otherStarts) {}

    private HelperReactions() {}

    static void measure(Site site, int times) {
        var rounds = new ArrayList<Round>();
        var alone = new ArrayList<Double>();
        try (var trades = new TopicLog<>(site.settings(), site.fleet().topics().trades(), Trade.class)) {
            for (int number = -WARM_UP_ROUNDS; number < times; number++) {
                Round round = round(site, trades, "team" + number);
                double beside = besideASingleWorker(site, "single" + number);
                if (number >= 0) {
                    rounds.add(round);
                    alone.add(beside);
                }
            }
        }
        site.fleet().verify(Guarantee.all());
        report(
                "from the start of the holder's search to that of its helper, " + times + " times",
                rounds.stream().map(it -> it.helperStarts() - it.holderStarts()).toList());
        report(
                "the same from the POST",
                rounds.stream().map(Round::helperStarts).toList());
        report(
                "from the POST of another run until the helper has left",
                rounds.stream().map(Round::helperLeaves).toList());
        report(
                "from that POST to that run's first progress",
                rounds.stream().map(Round::otherStarts).toList());
        report("the same on a slot that was not helping", alone);
    }

    private static Round round(Site site, TopicLog<Trade> trades, String id) {
        long posted = System.currentTimeMillis();
        site.api().submit(Runs.team(id, 2));
        site.ledger().awaitSearching(id, 2);
        long otherPosted = System.currentTimeMillis();
        double otherStarts = untilSearched(site, id + "-other");
        site.ledger().awaitSearching(id, 1);
        stop(site, id);
        stop(site, id + "-other");
        return new Round(
                (double) (first(trades, id, TradeKind.INVITE, posted) - posted),
                (double) (first(trades, id, TradeKind.SEARCH, posted) - posted),
                (double) (first(trades, id, TradeKind.LEAVE, otherPosted) - otherPosted),
                otherStarts);
    }

    private static double besideASingleWorker(Site site, String id) {
        untilSearched(site, id);
        double other = untilSearched(site, id + "-other");
        stop(site, id);
        stop(site, id + "-other");
        return other;
    }

    private static double untilSearched(Site site, String id) {
        long posted = System.currentTimeMillis();
        site.api().submit(Runs.team(id, 1));
        site.ledger().awaitSearching(id, 1);
        return (double) (site.ledger().run(id).progress().get(0).at() - posted);
    }

    private static void stop(Site site, String id) {
        site.api().stop(id);
        site.ledger().awaitResult(id);
    }

    private static long first(TopicLog<Trade> trades, String id, TradeKind kind, long since) {
        return trades.all().stream()
                .filter(entry -> entry.key().equals(id) && entry.message().getKind() == kind && entry.at() >= since)
                .findFirst()
                .orElseThrow()
                .at();
    }

    private static void report(String what, List<Double> millis) {
        Report.line("helpers", "%s: %s", what, Report.spread(millis));
    }
}
