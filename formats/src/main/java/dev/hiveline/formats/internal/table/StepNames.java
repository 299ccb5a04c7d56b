package dev.hiveline.formats.internal.table;

import dev.hiveline.engine.Limits;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Vocabulary;
import dev.hiveline.formats.internal.text.Words;
import java.util.Collection;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the name of a machine looks like. */
public final class StepNames {
    private static final Pattern ENDING = Pattern.compile("(.{3,}?)(?:ing|er|or|ation|ion|ery|ment)");
    private static final Pattern NUMBERED = Pattern.compile("(.*?)[\\h_#-]*(?:\\d+|(?<=[\\h_-])\\p{Lu}|\\(\\w\\))");

    private StepNames() {}

    /** Whether a word of the name is a known kind of work or machine, such as Mix, Mixing or Mixer. */
    public static boolean isKnown(String name) {
        return names(name, Term.PROCESS);
    }

    /** Whether it names a step that often takes far longer than others, such as Ferment. */
    public static boolean isSlow(String name) {
        return names(name, Term.SLOW);
    }

    private static boolean names(String name, Term kind) {
        return Vocabulary.mentions(stem(name), kind)
                || Vocabulary.words(name).stream().anyMatch(word -> derivesFrom(word, kind));
    }

    public static boolean isNumbered(String name) {
        return name.length() <= Limits.NAME_LENGTH && NUMBERED.matcher(name).matches();
    }

    /** Saw for Saw 2 or Saw B; the name itself if it has no number. */
    public static String stem(String name) {
        Matcher parts = NUMBERED.matcher(name);
        return name.length() <= Limits.NAME_LENGTH && parts.matches() ? parts.group(1) : name;
    }

    /** Whether the names differ only in their numbers, as those of like machines do. */
    public static boolean areAlike(Collection<String> names) {
        return names.stream().map(name -> Words.key(stem(name))).distinct().count() == 1;
    }

    /** A name for the step that these machines can all do, unlike any that is taken. */
    public static String ofAll(List<String> machines, Collection<String> taken) {
        String stem = stem(machines.get(0));
        boolean usable = areAlike(machines) && stem.length() > 1 && !taken.contains(stem);
        return usable
                ? stem
                : Words.list(machines.subList(0, Math.min(3, machines.size()))).replace(", ", " / ");
    }

    /** Whether it is a name that {@link #ofAll} made by listing machines. */
    public static boolean isOfSeveral(String name) {
        return name.contains(" / ");
    }

    private static boolean derivesFrom(String word, Term kind) {
        Matcher parts = ENDING.matcher(Words.key(word));
        if (!parts.matches()) {
            return false;
        }
        String root = parts.group(1);
        return Stream.of(
                        root,
                        root + "e",
                        root + "ate",
                        root.substring(0, root.length() - 1),
                        root.replaceFirst("i$", "y"))
                .anyMatch(kind::matches);
    }
}
