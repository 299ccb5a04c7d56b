package dev.hiveline.engine.internal.plant.campaign;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Segments that take the jobs of campaigns in one order: one with setups, those without before it, and at the end those behind it. */
final class Stage {
    final int firstSegment;
    final int endSegment;

    /** Its steps with setups, by their index in the {@link JobKinds}. */
    final int firstIndex;

    final int endIndex;

    /** Per job: its last operation up to the end of the stage, or NONE, and the least work behind that. */
    final int[] lastOperation;

    final long[] workBehind;

    private Stage(Plant plant, Decoder decoder, JobKinds kinds, int firstSegment, int firstIndex) {
        this.firstSegment = firstSegment;
        this.firstIndex = firstIndex;
        int segment = IntStream.range(firstSegment, decoder.segments())
                .filter(s -> decoder.segment(s).to() > kinds.step(firstIndex))
                .findFirst()
                .orElseThrow();
        endIndex = (int) IntStream.range(0, kinds.steps())
                .filter(index -> kinds.step(index) < decoder.segment(segment).to())
                .count();
        endSegment = endIndex == kinds.steps() ? decoder.segments() : segment + 1;
        int lastStep = decoder.segment(endSegment - 1).to() - 1;
        lastOperation = new int[plant.jobs()];
        workBehind = new long[plant.jobs()];
        Arrays.setAll(lastOperation, job -> {
            int op = plant.last(job);
            while (op != NONE && plant.stepOf(op) > lastStep) {
                op = plant.previous(op);
            }
            return op;
        });
        Arrays.setAll(workBehind, job -> kinds.workBehind(job, lastStep));
    }

    /** In the order of the line. */
    static List<Stage> all(Plant plant, Decoder decoder, JobKinds kinds) {
        var stages = new ArrayList<>(List.of(new Stage(plant, decoder, kinds, 0, 0)));
        for (Stage last = stages.get(0); last.endIndex < kinds.steps(); stages.add(last)) {
            last = new Stage(plant, decoder, kinds, last.endSegment, last.endIndex);
        }
        return stages;
    }
}
