package dev.hiveline.engine.internal.plant.seeds;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.Recipe;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Leaves the resources of a job to the decoder wherever it takes the ones that the recipe names. Jobs that share no resource
 * can be placed in either order, so it looks for the order in which the decoder does.
 */
final class Loosening {
    /** So many positions are looked through for a job that can go next. */
    private static final int REACH = 6;

    private final Plant plant;
    private final Decoder decoder;
    private final Recipe recipe;
    private final int[] choices;

    Loosening(Plant plant, Decoder decoder, Recipe recipe) {
        this.plant = plant;
        this.decoder = decoder;
        this.recipe = recipe;
        choices = recipe.choices();
    }

    void run() {
        for (int s = 0; s < decoder.segments(); s++) {
            boolean shares = IntStream.range(
                            decoder.segment(s).from(), decoder.segment(s).to())
                    .anyMatch(plant::sharesBuffer);
            for (int at = 0; at < plant.jobs(); at++) {
                boolean isLoose = false;
                for (int from = at; !isLoose && from < Math.min(plant.jobs(), at + (shares ? 1 : REACH)); from++) {
                    isLoose = canPass(s, from, at) && placeFreely(s, from, at);
                }
                if (!isLoose && !place(s, at)) {
                    return;
                }
            }
        }
    }

    private boolean canPass(int segment, int from, int to) {
        int[] order = recipe.order(segment);
        for (int step = decoder.segment(segment).from();
                step < decoder.segment(segment).to();
                step++) {
            for (int at = to; at < from; at++) {
                if (choices[plant.operation(order[at], step)] == choices[plant.operation(order[from], step)]) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Brings a job forward, and leaves it there without its choices if the decoder makes the same. */
    private boolean placeFreely(int segment, int from, int to) {
        int[] order = recipe.order(segment);
        int first = plant.operation(order[from], decoder.segment(segment).from());
        int[] named = Arrays.copyOfRange(
                choices,
                first,
                plant.operation(order[from], decoder.segment(segment).to()));
        Arrays.fill(choices, first, first + named.length, NONE);
        Recipe.move(order, from, to);
        boolean same = place(segment, to);
        for (int i = 0; i < named.length; i++) {
            same &= named[i] == NONE || named[i] == decoder.resource(first + i);
        }
        if (!same) {
            System.arraycopy(named, 0, choices, first, named.length);
            Recipe.move(order, to, from);
        }
        return same;
    }

    private boolean place(int segment, int position) {
        return decoder.begin(recipe, segment, position) && decoder.advance(recipe, segment, position + 1);
    }
}
