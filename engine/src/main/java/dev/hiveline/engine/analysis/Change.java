package dev.hiveline.engine.analysis;

import dev.hiveline.engine.Rule;
import dev.hiveline.engine.internal.validation.Labels;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One piece of equipment that a {@link WhatIf} adds to a line.
 *
 * @param kind what is added
 * @param machine the step that gets the resource, or that the buffer comes after; or the crew, the oven, or the resource
 *     of several steps that gets a twin
 * @param next for a buffer, the following step
 * @param rule for a buffer, the rule of its transition today
 */
public record Change(
        Kind kind,
        String machine,
        @Nullable String next,
        @Nullable Rule rule) {
    /** What is added. */
    public enum Kind {
        /** One more place in a limited buffer, or the first one where a job now waits on its resource. */
        PLACE,
        /** A buffer of any size, where a transition blocks or has limited places. */
        BUFFER,
        /** A twin of the step's busiest resource. */
        RESOURCE,
        /** One more member of a crew, whenever any of it is there. */
        MEMBER,
        /** Room in an oven for one more job of the largest size that it takes. */
        CAPACITY;

        /** The name in options and JSON. */
        public String label() {
            return Labels.of(this);
        }

        /** The kinds in a list with commas, in any letter case and also in the plural. An empty list is all of them. */
        public static Set<Kind> parseAll(String list) {
            return list.isBlank()
                    ? EnumSet.allOf(Kind.class)
                    : Arrays.stream(list.split(",", -1))
                            .map(text -> Labels.choose(
                                    "try",
                                    text.strip().replaceFirst("(?i)ies$", "y").replaceFirst("(?i)s$", ""),
                                    values(),
                                    Kind::label))
                            .collect(Collectors.toSet());
        }
    }

    /** The change in words. */
    public String text() {
        return switch (kind) {
            case PLACE -> "One more buffer place after " + machine;
            case BUFFER -> "An unlimited buffer after " + machine;
            case RESOURCE -> "One more resource at " + machine;
            case MEMBER -> "One more member of " + machine;
            case CAPACITY -> "A larger " + machine + ", with room for one more job";
        };
    }
}
