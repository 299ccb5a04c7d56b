package dev.hiveline.bench.search;

import dev.hiveline.engine.Algorithm;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A solver as it enters a benchmark.
 *
 * @param label its name in tables and in the result file
 * @param contender what runs
 * @param timeShare its time, as a multiple of the problem's
 */
record Entrant(String label, Contender contender, double timeShare) {
    private static final String WITHOUT = "without-";
    private static final Pattern FORM = Pattern.compile("([\\w-]+)(?:\\+([1-9]\\d*))?(?:@(\\d*\\.?\\d+))?");

    /** From {@code NAME[+THREADS][@SHARE]}, where a name is an algorithm, without-PART, cp-sat or one of the programs. */
    static Entrant parse(String text, int defaultThreads, Clock clock, Map<String, String> programs) {
        Matcher form = FORM.matcher(text);
        if (!form.matches()) {
            throw new IllegalArgumentException("The solver '" + text + "' is not NAME[+THREADS][@SHARE].");
        }
        String name = form.group(1);
        double share = form.group(3) == null ? 1 : Double.parseDouble(form.group(3));
        String command = programs.get(name);
        if (command != null) {
            return new Entrant(text, new OutsideProgram(List.of(command.strip().split("\\s+", -1)), clock), share);
        }
        int threads = form.group(2) == null ? defaultThreads : Integer.parseInt(form.group(2));
        String label = name + (threads > 1 ? "+" + threads : "") + (share == 1 ? "" : "@" + Markdown.plain(share));
        if (name.equals("cp-sat")) {
            return new Entrant(label, new CpSat(threads), share);
        }
        if (threads > 1 && clock == Clock.CPU) {
            throw new IllegalArgumentException("Several threads need --clock wall.");
        }
        Contender ours = name.startsWith(WITHOUT)
                ? Variant.without(name.substring(WITHOUT.length()), threads, clock)
                : new Engine(Algorithm.parse(name), threads, clock);
        return new Entrant(label, ours, share);
    }
}
