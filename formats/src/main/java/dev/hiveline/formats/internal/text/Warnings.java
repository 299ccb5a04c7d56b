package dev.hiveline.formats.internal.text;

import dev.hiveline.formats.Decisions;
import dev.hiveline.formats.ReadOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Collects what a reading has to tell the caller. A question is a warning that an option settles. */
public final class Warnings {
    private static final int MOST = 100;
    private static final int LONGEST = 1_000;

    private final List<String> texts = new ArrayList<>();
    private final List<String> carried = new ArrayList<>();
    private final List<Decisions.Question> questions = new ArrayList<>();

    private final UnaryOperator<String> wording;

    public Warnings() {
        this(UnaryOperator.identity());
    }

    /** {@code wording} puts a warning in the words of the place where it is shown. */
    public Warnings(UnaryOperator<String> wording) {
        this.wording = wording;
    }

    public void add(String text) {
        texts.add(wording.apply(text));
    }

    /** Takes the warnings that a request came with, as they are. */
    public void addAll(List<String> more) {
        texts.addAll(more);
        carried.addAll(more);
    }

    /** Drops those that the request came with, and keeps those of this reading. */
    public void removeCarried() {
        carried.forEach(texts::remove);
    }

    public void removeIf(Predicate<String> outdated) {
        texts.removeIf(outdated);
    }

    /** Warns of a doubt. The first choice confirms what was done. */
    public void ask(String cause, ReadOption option, List<String> choices) {
        String text = cause + " " + Words.settle(option.flag(), choices);
        add(text);
        if (questions.size() < MOST) {
            questions.add(new Decisions.Question(wording.apply(text), option, List.copyOf(choices)));
        }
    }

    public List<Decisions.Question> questions() {
        return questions;
    }

    /** The engine's warnings and then these, each once, within the limits on their number and length. */
    public List<String> after(List<String> first) {
        List<String> all = Stream.concat(first.stream(), texts.stream())
                .map(text -> text.length() > LONGEST ? text.substring(0, LONGEST - 3) + "..." : text)
                .distinct()
                .toList();
        String rest = "There are " + (all.size() - MOST + 1) + " more warnings.";
        return all.size() <= MOST
                ? all
                : Stream.concat(all.stream().limit(MOST - 1), Stream.of(rest)).toList();
    }
}
