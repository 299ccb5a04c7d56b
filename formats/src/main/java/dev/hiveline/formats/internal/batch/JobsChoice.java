package dev.hiveline.formats.internal.batch;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.internal.region.OrderJoin;
import dev.hiveline.formats.internal.region.Region;
import dev.hiveline.formats.internal.region.Region.Kind;
import dev.hiveline.formats.internal.region.RouteSheets;
import dev.hiveline.formats.internal.request.Answer;
import dev.hiveline.formats.internal.request.RowAnswers;
import dev.hiveline.formats.internal.role.RowRole;
import dev.hiveline.formats.internal.table.HeaderRow;
import dev.hiveline.formats.internal.text.Warnings;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Decides which of a file's tables hold the jobs, and changes the kinds of the regions to say so.
 *
 * @param regions all tables of the file
 * @param answers the roles that the caller gave tables
 * @param warnings where a table that is left out is named
 */
record JobsChoice(List<Region> regions, RowAnswers answers, Warnings warnings) {
    /** Picks the table of jobs, and the routings that go with it. Any other such table is left out. */
    Region choose() {
        List<Region> candidates = all(Kind.JOBS);
        if (candidates.isEmpty()) {
            if (!all(Kind.PLAN).isEmpty()) {
                return all(Kind.PLAN).get(0);
            }
            if (regions.get(0).kind() == Kind.SETUPS) {
                throw new InvalidInputException(
                        "jobs",
                        "This is a table of setups, and it has no jobs. Give it beside the jobs, with --setups.");
            }
            regions.set(0, regions.get(0).as(Kind.JOBS, "no other table could hold the jobs"));
            return regions.get(0);
        }
        String sheet = candidates.get(0).sheet();
        Region jobs = candidates.stream()
                .filter(region -> Objects.equals(region.sheet(), sheet))
                .max(Comparator.comparingInt(this::rank))
                .orElseThrow();
        for (Region other : candidates.subList(0, Math.min(4, candidates.size()))) {
            boolean routed = !other.equals(jobs) && OrderJoin.of(jobs, other).isPresent();
            if (routed || (!other.equals(jobs) && OrderJoin.of(other, jobs).isPresent())) {
                Region routings = routed ? other : jobs;
                regions.set(
                        regions.indexOf(routings),
                        routings.as(Kind.ROUTINGS, "it has the work for what another table orders"));
                jobs = routed ? jobs : other;
                break;
            }
        }
        leaveOutOthers(jobs);
        return jobs;
    }

    /** The table of machines and the table of times, if the file gives its routes so. */
    Optional<RouteSheets> routeSheets() {
        List<Region> jobs = all(Kind.JOBS);
        return RouteSheets.of(regions.stream()
                .filter(region -> region.kind() == Kind.JOBS || region.kind() == Kind.LEFT_OUT)
                .filter(region -> jobs.stream().anyMatch(other -> Objects.equals(other.sheet(), region.sheet())))
                .toList());
    }

    /** Takes the table of times for that of the jobs. */
    Region choose(RouteSheets routes) {
        Region jobs = new Region(
                routes.times().sheet(),
                routes.times().title(),
                routes.times().grid(),
                Kind.JOBS,
                "it has the time of each operation");
        regions.replaceAll(region -> region.equals(routes.times())
                ? jobs
                : region.equals(routes.machines())
                        ? new Region(
                                region.sheet(),
                                region.title(),
                                region.grid(),
                                Kind.ROUTINGS,
                                "it has the machine of each operation")
                        : region);
        leaveOutOthers(jobs);
        return jobs;
    }

    private void leaveOutOthers(Region jobs) {
        String sheet = jobs.sheet();
        for (int i = 0; i < regions.size(); i++) {
            Region region = regions.get(i);
            if (!region.equals(jobs)
                    && (region.kind() == Kind.JOBS
                            || (region.kind() == Kind.LEFT_OUT && Objects.equals(region.sheet(), sheet)))) {
                leaveOut(region);
                regions.set(
                        i,
                        region.kind() == Kind.JOBS ? region.as(Kind.LEFT_OUT, "another table has the jobs") : region);
            }
        }
    }

    private int rank(Region region) {
        var header = new HeaderRow(region.grid().rows());
        Optional<RowRole> told = answer(region);
        return (told.isEmpty() ? 8 : told.get() == RowRole.JOB ? 16 : 0)
                + (header.hasValues() ? 4 : 0)
                + (header.namesJobs() ? 2 : 0)
                + (header.isNamed() ? 1 : 0);
    }

    private Optional<RowRole> answer(Region region) {
        return answers.role(region.key(), "#" + region.firstRow()).map(RowRole::parse);
    }

    private void leaveOut(Region region) {
        if (answer(region).isEmpty()) {
            warnings.ask(
                    "Rows %d to %d (%s)%s were left out: they are another table."
                            .formatted(
                                    region.firstRow(),
                                    region.lastRow(),
                                    quote(region.grid().rows().get(0).label()),
                                    region.sheet() == null ? "" : " of sheet " + quote(region.sheet())),
                    ReadOption.ROWS,
                    List.of(Answer.item(region.key(), "left-out"), Answer.item(region.key(), "job")));
        }
    }

    private List<Region> all(Kind kind) {
        return regions.stream().filter(region -> region.kind() == kind).toList();
    }
}
