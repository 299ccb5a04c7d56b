package dev.hiveline.formats.internal.replan;

import static dev.hiveline.formats.ReadOption.ADD;
import static dev.hiveline.formats.ReadOption.CANCEL;
import static dev.hiveline.formats.ReadOption.DOWN;
import static dev.hiveline.formats.ReadOption.FREEZE;
import static dev.hiveline.formats.ReadOption.NOW;
import static dev.hiveline.formats.ReadOption.OVERRAN;
import static dev.hiveline.formats.ReadOption.RESTART;
import static dev.hiveline.formats.ReadOption.STEADY;
import static dev.hiveline.formats.ReadOption.UP;
import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.BatchField;
import dev.hiveline.engine.CrewUse;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.LineClock.Unit;
import dev.hiveline.engine.Operation;
import dev.hiveline.engine.Replan;
import dev.hiveline.engine.ResourceUse;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.formats.EarlierRun;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.internal.request.Draft;
import dev.hiveline.formats.internal.request.Families;
import dev.hiveline.formats.internal.request.NameList;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.text.Words;
import dev.hiveline.formats.internal.time.Amount;
import dev.hiveline.formats.internal.time.Moment;
import dev.hiveline.formats.internal.time.TypedTimes;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the options that say what time it is and what has happened, and hands a draft its {@link Replan}. */
public final class ReplanOptions {
    private static final List<ReadOption> NEWS = List.of(DOWN, OVERRAN, CANCEL, ADD, UP, RESTART, FREEZE, STEADY);

    private final ReadOptions options;
    private final PartialBatch batch;
    private final Schedule earlier;
    private final @Nullable LineClock clock;
    private final Unit unit;
    private final double now;
    private final Replan replan;

    private ReplanOptions(ReadOptions options, Draft draft, Schedule earlier, @Nullable LineClock clock, Unit unit) {
        this.options = options;
        batch = new PartialBatch(draft.batch);
        this.earlier = earlier;
        this.clock = clock;
        this.unit = clock == null ? unit : clock.unit();
        now = options.get(NOW)
                .map(text -> times(NOW).within(text, onOwnClock(earlier.now()), onOwnClock(earlier.makespan())))
                .or(() -> Optional.ofNullable(draft.hasBaseline() ? null : draft.nowAt))
                .orElseThrow(() -> new InvalidInputException(
                        NOW.key(), "A re-plan needs the time: give --now, such as --now 10:00 or --now 30."));
        if (now < Math.min(0, onOwnClock(0))) {
            throw Words.fault(NOW, "is before the earlier run's time 0.");
        }
        replan = Replan.of(earlier, now);
    }

    /** The re-plan, if there is an earlier run. {@code unit} is that of the batch. */
    public static @Nullable Replan apply(
            ReadOptions options, Draft draft, @Nullable EarlierRun earlier, Unit unit, boolean json) {
        LineClock clock = clock(options, draft.batch.get(BatchField.CLOCK), unit);
        if (earlier == null) {
            for (ReadOption option : NEWS) {
                if (options.get(option).isPresent()) {
                    throw Words.fault(option, "is for a re-plan. Name the earlier run with --replan.");
                }
            }
            options.get(NOW).ifPresent(text -> draft.nowAt = new TypedTimes(NOW, clock).first(text, 0));
            return null;
        }
        RunRequest request = earlier.request();
        Replan replan = new ReplanOptions(options, draft, earlier.schedule(), clock, unit)
                .read()
                .earlierBatch(request == null ? null : request.batch());
        draft.replan = earlier.id();
        if (draft.line == null && request != null) {
            draft.line = request.line();
        }
        // A re-plan is a new run, and the file may be the earlier one's request.
        if (options.get(ReadOption.ID).isEmpty()
                && draft.id != null
                && (draft.hasBaseline() || draft.id.equals(earlier.id()))) {
            draft.id = null;
        }
        if (request != null && json) {
            draft.replaces = Objects.equals(draft.replaces, request.replaces()) ? null : draft.replaces;
            draft.warnings.removeIf(request.warnings()::contains);
        } else if (draft.hasBaseline()) {
            draft.warnings.removeCarried();
        }
        return replan;
    }

    /** A start without a date gives the batch no clock, but still says what a time of day means. */
    private static @Nullable LineClock clock(ReadOptions options, @Nullable LineClock own, Unit unit) {
        return own != null
                ? own
                : options.get(ReadOption.START)
                        .map(start -> new LineClock(Moment.start(start).earliest(), unit, null))
                        .orElse(null);
    }

    private Replan read() {
        items(DOWN, "Tank 2=12:00").forEach(item -> down(item.getKey(), item.getValue()));
        items(OVERRAN, "Pale=+2").forEach(item -> overran(item.getKey(), item.getValue()));
        items(ADD, "Rush=Pale").forEach(item -> replan.add(job(item.getKey(), item.getValue())));
        NameList.split(options.get(CANCEL).orElse(""), jobNames())
                .forEach(name -> replan.cancel(known(CANCEL, "job", name, jobNames())));
        NameList.split(options.get(RESTART).orElse(""), jobNames())
                .forEach(name -> replan.restart(known(RESTART, "job", name, jobNames())));
        NameList.split(options.get(UP).orElse(""), places()).forEach(this::up);
        options.get(FREEZE).ifPresent(text -> replan.freeze(length(text)));
        options.get(STEADY).ifPresent(choice -> replan.steady(choice.equals("yes")));
        return replan;
    }

    private void up(String item) {
        int at = places().contains(item) ? -1 : item.lastIndexOf('=');
        String when = at < 0 ? "now" : item.substring(at + 1).strip();
        String place = known(
                UP,
                "machine, resource or crew",
                at < 0 ? item : item.substring(0, at).strip(),
                places());
        double time = when.equalsIgnoreCase("now")
                ? now
                : times(UP)
                        .length(when, unit)
                        .map(length -> now + length)
                        .orElseGet(() -> times(UP).nearest(when, now));
        if (isCrew(place)) {
            replan.back(place, time);
        } else {
            replan.up(place, time);
        }
    }

    private double length(String text) {
        Amount amount = Amount.parse(text.strip());
        if (amount == null || !(amount.roughly() >= 0)) {
            throw Words.fault(
                    FREEZE, "has " + quote(text) + ", which is not a length of time. Write it as 90, 8h or 2d.");
        }
        return amount.lengthIn(unit);
    }

    private List<String> places() {
        return Stream.concat(equipment(), earlier.crews().stream().map(CrewUse::crew))
                .distinct()
                .toList();
    }

    private Stream<String> equipment() {
        return Stream.concat(earlier.resources().stream().map(ResourceUse::resource), batch.steps().stream());
    }

    private boolean isCrew(String place) {
        return equipment().noneMatch(place::equals);
    }

    private void down(String name, String when) {
        String[] span = when.split("\\.\\.", 2);
        double from = span.length == 1 || span[0].strip().equalsIgnoreCase("now")
                ? now
                : times(DOWN)
                        .length(span[0], unit)
                        .map(length -> now + length)
                        .orElseGet(() -> times(DOWN).nearest(span[0], now));
        String end = span[span.length - 1];
        double until = end.strip().equalsIgnoreCase("now")
                ? now
                : times(DOWN)
                        .length(end, unit)
                        .map(length -> from + length)
                        .orElseGet(() -> times(DOWN).first(end, from));
        if (until <= from) {
            throw Words.fault(
                    DOWN,
                    "has %s back at %s, which is not after it went down. For a length, write +2; for a stretch, FROM..UNTIL.",
                    quote(name),
                    quote(end.strip()));
        }
        String place = known(DOWN, "machine, resource or crew", name, places());
        if (isCrew(place)) {
            replan.away(place, from, until);
        } else {
            replan.down(place, from, until);
        }
    }

    private void overran(String name, String when) {
        int at = jobNames().contains(name) ? -1 : name.lastIndexOf('@');
        String job = known(OVERRAN, "job", at < 0 ? name : name.substring(0, at).strip(), jobNames());
        String machine = at < 0 ? null : name.substring(at + 1).strip();
        Optional<Double> length = times(OVERRAN).length(when, unit);
        if (length.isPresent()) {
            replan.overran(job, machine, length.get());
        } else {
            replan.ends(
                    job,
                    machine,
                    when.strip().equalsIgnoreCase("now") ? now : times(OVERRAN).first(when, plannedEnd(job, machine)));
        }
    }

    private double plannedEnd(String job, @Nullable String machine) {
        return earlier.operations().stream()
                .filter(op -> op.job().equals(job) && !op.skipped())
                .filter(op -> machine == null
                        ? onOwnClock(op.start()) < now
                        : machine.equals(op.machine()) || machine.equals(op.resource()))
                .map(Operation::end)
                .reduce(Math::max)
                .map(this::onOwnClock)
                .orElse(now);
    }

    /** Made like another job, or with its durations. The words due, deadline, family and size may follow, each with its value. */
    private Job job(String name, String text) {
        String[] parts = model(text).isPresent()
                ? new String[] {text}
                : text.split("(?i)\\s(?=(due|deadline|family|size)(\\s|$))", -1);
        Job job = model(parts[0])
                .map(model -> model.withName(name)
                        .withReadyAt(0)
                        .withDueAt(null)
                        .withDeadline(null)
                        .withFollows(List.of())
                        .withNotes(Map.of()))
                .orElseGet(() -> Job.of(name, durations(parts[0])));
        for (int i = 1; i < parts.length; i++) {
            String[] words = parts[i].split("\\s", 2);
            String value = words.length == 2 ? words[1].strip() : "";
            if (value.isEmpty()) {
                throw Words.fault(ADD, "has nothing after %s for %s.", quote(words[0]), quote(name));
            }
            if (words[0].equalsIgnoreCase("family")) {
                job = job.withFamily(value);
            } else if (words[0].equalsIgnoreCase("size")) {
                if (!value.matches("\\d+\\.?\\d*")) {
                    throw Words.fault(ADD, "has the size %s for %s, which is not a number.", quote(value), quote(name));
                }
                job = job.withSize(Double.parseDouble(value));
            } else {
                double time = times(ADD)
                        .length(value, unit)
                        .map(length -> now + length)
                        .orElseGet(() -> times(ADD).first(value, now));
                job = words[0].equalsIgnoreCase("due") ? job.withDueAt(time) : job.withDeadline(time);
            }
        }
        return Families.matched(job, batch);
    }

    private Optional<Job> model(String name) {
        return batch.jobs().stream()
                .filter(job -> job.name().equals(name.strip()))
                .findFirst();
    }

    private double[] durations(String text) {
        String[] words = text.strip().split("[\\s/]+", -1);
        if (words.length != batch.steps().size()
                || !Arrays.stream(words).allMatch(word -> word.matches("\\d+\\.?\\d*|\\.\\d+"))) {
            throw Words.fault(
                    ADD,
                    "has %s, which is neither a job to copy nor %s with spaces between them. The steps are %s.",
                    quote(text),
                    Words.count(batch.steps().size(), "duration"),
                    Words.list(batch.steps()));
        }
        return Arrays.stream(words).mapToDouble(Double::parseDouble).toArray();
    }

    private List<Map.Entry<String, String>> items(ReadOption option, String example) {
        return NameList.split(options.get(option).orElse(""), List.of()).stream()
                .map(item -> {
                    int at = item.lastIndexOf('=');
                    if (at < 1) {
                        throw Words.fault(
                                option,
                                "has %s. Write it as %s, and quote an item that holds a comma.",
                                quote(item),
                                example);
                    }
                    return Map.entry(item.substring(0, at).strip(), item.substring(at + 1));
                })
                .toList();
    }

    private List<String> jobNames() {
        return Stream.concat(batch.jobNames().stream(), earlier.sequence().stream())
                .toList();
    }

    private static String known(ReadOption option, String kind, String name, List<String> names) {
        if (!names.contains(name)) {
            throw Words.fault(option, "names the unknown %s %s. %s", kind, quote(name), Words.suggest(name, names));
        }
        return name;
    }

    private double onOwnClock(double earlierTime) {
        LineClock then = earlier.clock();
        return clock == null || then == null ? earlierTime : clock.timeOf(earlierTime, then);
    }

    private TypedTimes times(ReadOption option) {
        return new TypedTimes(option, clock);
    }
}
