package dev.hiveline.formats.internal.request;

import static dev.hiveline.formats.ReadOption.MAX_WAIT;
import static dev.hiveline.formats.ReadOption.MIN_WAIT;
import static dev.hiveline.formats.ReadOption.NEVER_PAUSES;
import static dev.hiveline.formats.ReadOption.PLACES;
import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.BatchField;
import dev.hiveline.engine.Closure;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.LineClock.Unit;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Shift;
import dev.hiveline.formats.Ambiguity;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.Text;
import dev.hiveline.formats.internal.grid.Cell;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import dev.hiveline.formats.internal.time.Amount;
import dev.hiveline.formats.internal.time.Moment;
import dev.hiveline.formats.internal.time.Timebase;
import dev.hiveline.formats.internal.time.Week;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lays the options that describe the line and its calendar over what a file of any format says. */
public final class LineOptions {
    private static final String TIME = "\\d{1,2}(?:[:.h]\\d\\d(?::\\d\\d)?)?(?: ?[ap]m)?";
    private static final Pattern SHIFT = Pattern.compile("(?i)(?:(.*): )?(.*?) ?(" + TIME + ") ?[-–] ?(" + TIME + ")");
    private static final Pattern SHIFT_END = Pattern.compile("(?i)(?<=[-–] ?\\d{1,2}(?:[:.h]\\d\\d)?(?: ?[ap]m)?),");
    private static final Pattern NUMBER = Pattern.compile("\\d++(\\.\\d++)?");
    private static final Pattern SEMICOLON = Pattern.compile(";");
    private static final int LONGEST_ITEM = 2_000;

    private final ReadOptions options;
    private final PartialBatch batch;
    private final @Nullable Timebase timebase;
    private final Unit unit;

    /** {@code unit} is that of the batch. */
    public LineOptions(ReadOptions options, PartialBatch batch, Unit unit) {
        this.options = options;
        this.batch = batch;
        this.unit = unit;
        timebase = Timebase.of(options, batch.builder().get(BatchField.CLOCK)).orElse(null);
    }

    public void apply(Warnings warnings) {
        Batch.Builder builder = batch.builder();
        LineClock clock = timebase == null ? null : timebase.clock(unit);
        builder.clock(clock);
        if (clock == null && options.get(ReadOption.ZONE).isPresent()) {
            warnings.add("The zone has no effect, as the start has no date. " + Words.settle(ReadOption.START));
        } else if (clock != null
                && clock.zone() instanceof ZoneOffset offset
                && options.get(ReadOption.ZONE)
                        .filter(name -> name.contains("/"))
                        .isPresent()) {
            warnings.add("The start lies in the hour that the clocks repeat, so the schedule keeps the offset " + offset
                    + " past their next change.");
        }
        applyResources(warnings);
        List<String> leaving = batch.steps().subList(0, batch.steps().size() - 1);
        perStep(PLACES, leaving, (step, value) -> batch.amend(step, whole(PLACES, value, 0), null, null));
        perStep(MIN_WAIT, leaving, (step, value) -> batch.amend(step, null, length(MIN_WAIT, value), null));
        perStep(MAX_WAIT, leaving, (step, value) -> batch.amend(step, null, null, length(MAX_WAIT, value)));
        options.get(ReadOption.MARGIN).ifPresent(value -> builder.margin(length(ReadOption.MARGIN, value.strip())));
        options.get(ReadOption.OVERTAKING).ifPresent(value -> builder.overtaking(value.equals("yes")));
        options.get(NEVER_PAUSES).ifPresent(list -> builder.set(BatchField.NEVER_PAUSES, places(NEVER_PAUSES, list)));
        options.get(ReadOption.SHIFTS).ifPresent(list -> builder.shifts(shifts(list)));
        options.get(ReadOption.CLOSED)
                .ifPresent(list -> batch.add(
                        BatchField.CLOSED,
                        items(SEMICOLON, list).stream().map(this::closure).toList()));
        boolean shifts = !builder.get(BatchField.SHIFTS).isEmpty()
                || builder.get(BatchField.CREWS).stream()
                        .anyMatch(crew -> !crew.shifts().isEmpty());
        if (shifts && clock == null) {
            throw Ambiguity.fault(
                    "start",
                    "Shifts need the date and time at which the schedule starts, such as 2026-04-13T06:00.",
                    ReadOption.START);
        }
    }

    /** Only the resources, which a file's shifts and closed time may name. */
    public void applyResources(Warnings warnings) {
        List<Resource> described = batch.resources().stream()
                .filter(resource -> !details(resource).isEmpty())
                .toList();
        perStep(ReadOption.RESOURCES, batch.firstVisits(), (step, value) -> {
            if (isShared(step, value)) {
                return;
            }
            if (value.matches("\\d{1,9}")) {
                int count = whole(ReadOption.RESOURCES, value, 1);
                List<String> named = batch.resourcesOf(step);
                boolean inUse = batch.jobs().stream()
                                .flatMap(job -> job.on().stream())
                                .anyMatch(on -> named.contains(on.resource()))
                        || described.stream()
                                .anyMatch(resource -> resource.machine().equals(step));
                if (count != named.size() || !inUse) {
                    batch.setCount(step, count);
                }
            } else {
                batch.setResources(
                        step,
                        Arrays.stream(value.split("\\+", -1)).map(String::strip).toList());
            }
        });
        var lost = new ArrayList<String>();
        for (Resource old : described) {
            if (!batch.resourcesOf(old.machine()).contains(old.name())) {
                lost.add(old.name() + " (" + details(old) + ")");
            }
        }
        batch.builder()
                .resources(batch.resources().stream()
                        .map(now -> described.stream()
                                .filter(old -> old.name().equals(now.name())
                                        && old.machine().equals(now.machine()))
                                .findFirst()
                                .orElse(now))
                        .toList());
        if (!lost.isEmpty()) {
            warnings.add("--resources replaces these resources, so what the file says of them was not used: "
                    + Words.list(lost) + ". To keep one, list it by name, as in STEP=NAME+NAME.");
        }
    }

    /** Refuses to replace a resource of several steps, which would change steps that the option does not name. */
    private boolean isShared(String step, String value) {
        List<String> named = batch.resourcesOf(step);
        Optional<Resource> shared = batch.resources().stream()
                .filter(resource -> !resource.also().isEmpty() && named.contains(resource.name()))
                .findFirst();
        if (shared.isPresent() && !value.equals(String.valueOf(named.size()))) {
            throw Words.fault(
                    ReadOption.RESOURCES,
                    "cannot change %s, because its resource %s serves several steps. Change the resources in the file.",
                    quote(step),
                    quote(shared.get().name()));
        }
        return shared.isPresent();
    }

    private static String details(Resource resource) {
        var details = new ArrayList<String>();
        if (resource.capacity() != null) {
            details.add("capacity " + Text.number(resource.capacity()));
        }
        if (resource.setUpFor() != null) {
            details.add("set up for " + resource.setUpFor());
        }
        if (resource.previousFamily() != null) {
            details.add("last ran " + resource.previousFamily());
        }
        if (resource.freeAt() != null) {
            details.add("free at " + Text.number(resource.freeAt()));
        }
        return String.join(", ", details);
    }

    /** Reads STEP=VALUE,STEP=VALUE; a value alone holds for all of these steps. */
    private void perStep(ReadOption option, List<String> all, BiConsumer<String, String> set) {
        for (String item : NameList.split(options.get(option).orElse(""), List.of())) {
            int mark = item.lastIndexOf('=');
            if (mark < 0 && option == ReadOption.RESOURCES && !item.matches("\\d+")) {
                throw malformed(option, item, "Ferment=2 or Ferment=Tank 1+Tank 2");
            }
            String value = item.substring(mark + 1).strip();
            (mark < 0 ? all : List.of(known(option, item.substring(0, mark), batch.steps())))
                    .forEach(step -> set.accept(step, value));
        }
    }

    private List<Shift> shifts(String list) {
        var shifts = new ArrayList<Shift>();
        for (String group : items(SEMICOLON, list)) {
            Shift before = null;
            for (String item : items(SHIFT_END, group)) {
                before = shift(item, before);
                shifts.add(before);
            }
        }
        return shifts;
    }

    /** After a comma, a shift has the place and the days of the one before, unless it gives its own. */
    private Shift shift(String item, @Nullable Shift before) {
        Matcher parts = SHIFT.matcher(item);
        if (item.length() <= LONGEST_ITEM && parts.matches()) {
            Optional<List<DayOfWeek>> days = Week.days(parts.group(2));
            Optional<LocalTime> from = Week.time(parts.group(3));
            Optional<LocalTime> to = Week.time(parts.group(4));
            if (days.isPresent() && from.isPresent() && to.isPresent()) {
                return new Shift(
                        before != null && parts.group(1) == null
                                ? before.on()
                                : places(ReadOption.SHIFTS, Objects.requireNonNullElse(parts.group(1), "")),
                        before != null && parts.group(2).isBlank() ? before.days() : days.get(),
                        from.get(),
                        to.get());
            }
        }
        throw malformed(ReadOption.SHIFTS, item, "Mon-Fri 06:00-14:00, or Bottle: Sat 06:00-12:00");
    }

    private Closure closure(String item) {
        int colon = item.lastIndexOf(": ");
        List<String> on = places(ReadOption.CLOSED, colon < 0 ? "" : item.substring(0, colon));
        String[] ends = item.substring(colon + 1).split("\\.\\.", -1);
        boolean wholeDay = ends.length == 1 && Moment.isWholeDay(ends[0]);
        if (ends.length != 2 && !wholeDay) {
            throw malformed(
                    ReadOption.CLOSED, item, "96..100, 2026-05-01, or Bottle: 2026-05-04 08:00..2026-05-04 12:00");
        }
        String last = ends[ends.length - 1].strip();
        LocalDate day = Moment.parse(ends[0], true).map(Moment::date).orElse(null);
        boolean sameDay = day != null && Moment.isMoment(last) && !Moment.isDate(last);
        return new Closure(
                on,
                time(ReadOption.CLOSED, ends[0], false),
                time(ReadOption.CLOSED, sameDay ? day + " " + last : last, true));
    }

    /** A number, or a date or time of day as the time since the start. */
    public double time(ReadOption option, String typed, boolean endOfDay) {
        String text = typed.strip();
        if (NUMBER.matcher(text).matches()) {
            return Double.parseDouble(text);
        }
        Moment moment = Moment.parse(text, true)
                .filter(found -> Moment.parse(text, false).orElse(found).equals(found))
                .orElseThrow(() -> malformed(option, text, "a number or 2026-05-04 08:00"));
        if (timebase == null || (moment.date() != null && timebase.start().date() == null)) {
            throw Ambiguity.fault(
                    "start",
                    "--" + option.flag() + " has " + quote(text)
                            + ", so the schedule needs a start, such as 2026-04-12T06:00.",
                    ReadOption.START);
        }
        return Math.rint(1e3 * Math.max(0, timebase.secondsTo(moment, endOfDay)) / unit.seconds()) / 1e3;
    }

    private double length(ReadOption option, String text) {
        if (NUMBER.matcher(text).matches()) {
            return Double.parseDouble(text);
        }
        Amount amount = Cell.of(text, false).amount();
        if (amount == null || amount.unit() == null || amount.roughly() < 0) {
            throw malformed(option, text, option == ReadOption.MARGIN ? "120 or 2h" : "Press=2 or Press=90min");
        }
        return amount.lengthIn(unit);
    }

    private static int whole(ReadOption option, String text, int least) {
        if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < least) {
            throw malformed(option, text, "STEP=N, with a whole number from " + least);
        }
        return Integer.parseInt(text);
    }

    private List<String> places(ReadOption option, String list) {
        List<String> all = batch.places();
        return NameList.split(list, all).stream()
                .map(name -> known(option, name, all))
                .toList();
    }

    private static String known(ReadOption option, String typed, List<String> names) {
        String name = typed.strip();
        return Stream.concat(names.stream().filter(name::equals), names.stream().filter(name::equalsIgnoreCase))
                .findFirst()
                .orElseThrow(() -> Words.fault(
                        option, "names %s, which is not on this line. %s", quote(name), Words.suggest(name, names)));
    }

    private static List<String> items(Pattern separator, String list) {
        return separator
                .splitAsStream(list)
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    private static InvalidInputException malformed(ReadOption option, String text, String example) {
        return Words.fault(option, "has %s. Write it as %s.", quote(text), example);
    }
}
