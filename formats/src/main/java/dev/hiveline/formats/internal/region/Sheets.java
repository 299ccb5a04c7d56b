package dev.hiveline.formats.internal.region;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.internal.grid.Book;
import dev.hiveline.formats.internal.grid.Grid;
import dev.hiveline.formats.internal.region.Region.Kind;
import dev.hiveline.formats.internal.request.NameList;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.request.RowAnswers;
import dev.hiveline.formats.internal.table.HeaderRow;
import dev.hiveline.formats.internal.table.Spellings;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Vocabulary;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Picks the sheets of a workbook that matter, from their names and first rows, and reads only those whole. */
public final class Sheets {
    private static final Set<String> REPORTS =
            Set.of("Sequence", "Machines", "Summary", "Resources", "Work list", "What moved", "Infeasible");

    private final Book workbook;
    private final RowAnswers answers;
    private final List<String> names;
    private final Map<Integer, Region> tops = new LinkedHashMap<>();
    private final Map<Integer, Integer> ranks = new LinkedHashMap<>();
    private final boolean isResult;
    private final List<Integer> unread = new ArrayList<>();

    public Sheets(Book workbook, RowAnswers answers) {
        this.workbook = workbook;
        this.answers = answers;
        names = workbook.sheetNames();
        for (int i = 0; i < names.size(); i++) {
            Grid top = workbook.read(i, HeaderRow.REACH);
            List<Region> regions = Regions.of(names.get(i), top, answers);
            var header = new HeaderRow(top.rows());
            if (regions.isEmpty()) {
                continue;
            }
            Region first = regions.get(0);
            if (first.kind() == Kind.JOBS
                    && RegionKinds.isSetupTitle(names.get(i))
                    && header.hasValues()
                    && names.size() > 1) {
                tops.put(i, new Region(names.get(i), names.get(i), top, Kind.SETUPS, "the name of its sheet says so"));
            } else {
                tops.put(i, first);
                if (first.kind() == Kind.JOBS
                        || (first.kind() != Kind.SETUPS
                                && regions.stream().anyMatch(each -> each.kind() == Kind.JOBS))) {
                    ranks.put(
                            i,
                            (workbook.isHidden(i) ? 0 : 2) + (header.hasValues() ? 4 : 0) + (header.isNamed() ? 1 : 0));
                }
            }
        }
        isResult = tops.values().stream().anyMatch(region -> region.kind() == Kind.PLAN) && names.contains("Sequence");
        ranks.keySet().removeIf(this::isReport);
    }

    /** The tables of the sheet with the jobs, and then those of the other sheets. */
    public List<Region> regions(ReadOptions options, Warnings warnings) {
        if (tops.isEmpty()) {
            throw new InvalidInputException("jobs", "The workbook is empty: it has no jobs.");
        }
        Optional<Integer> told =
                options.get(ReadOption.SHEET).map(name -> NameList.indexOf(ReadOption.SHEET, name, names));
        int jobs = told.orElseGet(this::best);
        var regions = new ArrayList<>(whole(jobs));
        int partner = partner(jobs, told.isPresent());
        tops.forEach((sheet, top) -> {
            if (sheet == jobs) {
                return;
            }
            if (isReport(sheet)) {
                regions.add(top.as(Kind.LEFT_OUT, "it reports on the schedule"));
            } else if (sheet == partner) {
                regions.addAll(whole(sheet));
            } else if (ranks.containsKey(sheet)) {
                regions.add(top.as(Kind.LEFT_OUT, "another sheet has the jobs"));
            } else {
                if (workbook.isHidden(sheet)) {
                    warnings.add("The hidden sheet " + quote(names.get(sheet)) + " was read too.");
                }
                regions.addAll(top.kind() == Kind.SETUPS ? List.of(asSetups(sheet)) : whole(sheet));
            }
        });
        ranks.keySet().stream()
                .filter(i -> i != jobs && i != partner && told.isEmpty())
                .forEach(unread::add);
        warnOfComments(regions, warnings);
        return regions;
    }

    private void warnOfComments(List<Region> regions, Warnings warnings) {
        regions.stream()
                .filter(region -> region.kind() != Kind.LEFT_OUT || isResult)
                .map(Region::sheet)
                .distinct()
                .forEach(sheet -> {
                    List<String> comments = workbook.comments(names.indexOf(sheet)).stream()
                            .map(comment -> comment.cell() + " ("
                                    + comment.text().strip().replaceAll("\\s+", " ") + ")")
                            .toList();
                    if (!comments.isEmpty()) {
                        warnings.add("The comments on cells of sheet %s were not used: %s."
                                .formatted(quote(String.valueOf(sheet)), Words.list(comments)));
                    }
                });
    }

    /** Once the jobs are known: asks about the other sheets that hold numbers, or that name a job or a machine, and warns of any other that holds a table. */
    public void askAboutUnread(String jobs, PartialBatch batch, Warnings warnings) {
        var known = new Spellings(Stream.concat(batch.places().stream(), batch.jobNames().stream())
                .toList());
        List<String> others = unread.stream()
                .filter(i -> ranks.getOrDefault(i, 0) >= 4
                        || isAboutTheLine(names.get(i))
                        || (!workbook.isHidden(i) && mentions(top(i), known)))
                .map(names::get)
                .toList();
        if (!others.isEmpty()) {

            warnings.ask(
                    "The jobs were read from sheet %s, and nothing from %s.".formatted(quote(jobs), Words.list(others)),
                    ReadOption.SHEET,
                    Stream.concat(Stream.of(jobs), others.stream()).toList());
        }
        List<String> tables = unread.stream()
                .filter(i -> top(i).grid().separator() == null)
                .filter(i -> top(i).grid().rows().stream()
                                .filter(row -> row.filled() > 1)
                                .count()
                        > 1)
                .map(names::get)
                .filter(name -> !others.contains(name))
                .toList();
        if (!tables.isEmpty()) {
            warnings.add("Nothing was read from the sheet " + Words.list(tables) + ".");
        }
    }

    private static boolean mentions(Region region, Spellings known) {
        return region.grid().rows().stream()
                .filter(row -> row.filled() > 1)
                .flatMap(row -> row.cells().stream())
                .anyMatch(cell -> known.find(cell.text()).isPresent() || RegionKinds.isFrom(cell.text()));
    }

    /** For a second file: the sheets that say they hold setups, or else all. */
    public List<Region> setups(Warnings warnings) {
        boolean any = tops.values().stream().anyMatch(top -> top.kind() == Kind.SETUPS);
        List<Region> regions = tops.entrySet().stream()
                .filter(top -> !any || top.getValue().kind() == Kind.SETUPS)
                .map(top -> asSetups(top.getKey()))
                .toList();
        warnOfComments(regions, warnings);
        return regions;
    }

    /** A sheet of a result that Hiveline wrote, if this workbook is one. */
    public Optional<Region> report(String name) {
        return isResult && names.contains(name)
                ? whole(names.indexOf(name)).stream().findFirst()
                : Optional.empty();
    }

    /** The best-looking table, and among equals one named Jobs, the one on top, or the first. */
    private int best() {
        int best = ranks.values().stream().reduce(0, Math::max);
        return ranks.keySet().stream()
                .filter(i -> ranks.getOrDefault(i, 0) == best)
                .min(Comparator.comparingInt(
                        i -> Term.JOBS_TABLE.matches(names.get(i)) ? 0 : workbook.active() == i ? 1 : 2))
                .or(() -> tops.keySet().stream()
                        .filter(i -> top(i).kind() == Kind.PLAN)
                        .findFirst())
                .orElse(tops.keySet().iterator().next());
    }

    /** The sheet with the routings of these orders, with the orders for these routings, or with the machines or times of these routes; else -1. */
    private int partner(int jobs, boolean told) {
        for (int other : tops.containsKey(jobs) ? ranks.keySet() : Set.<Integer>of()) {
            if (other != jobs && !workbook.isHidden(other)) {
                if (RouteSheets.of(List.of(top(jobs), top(other))).isPresent()) {
                    return other;
                }
                boolean routed = OrderJoin.couldJoin(top(jobs), top(other));
                if ((routed || (!told && OrderJoin.couldJoin(top(other), top(jobs))))
                        && OrderJoin.of(
                                        whole(routed ? jobs : other).get(0),
                                        whole(routed ? other : jobs).get(0))
                                .isPresent()) {
                    return other;
                }
            }
        }
        return -1;
    }

    private Region top(int sheet) {
        return Objects.requireNonNull(tops.get(sheet));
    }

    private boolean isReport(int sheet) {
        return isResult && REPORTS.contains(names.get(sheet));
    }

    private static boolean isAboutTheLine(String name) {
        return Stream.of(
                        Term.SHIFTS_TABLE,
                        Term.CLOSED_TABLE,
                        Term.RESOURCES_TABLE,
                        Term.CREWS_TABLE,
                        Term.ABSENCES_TABLE)
                .anyMatch(term -> Vocabulary.mentions(name, term));
    }

    private Region asSetups(int sheet) {
        return new Region(
                names.get(sheet),
                names.get(sheet),
                read(sheet),
                Kind.SETUPS,
                top(sheet).reason());
    }

    private List<Region> whole(int sheet) {
        return Regions.of(names.get(sheet), read(sheet), answers);
    }

    private Grid read(int sheet) {
        return Words.within("Sheet " + quote(names.get(sheet)), () -> workbook.read(sheet, Integer.MAX_VALUE));
    }
}
