package dev.hiveline.engine;

import dev.hiveline.engine.internal.validation.BaselineChecks;
import dev.hiveline.engine.internal.validation.BatchChecks;
import dev.hiveline.engine.internal.validation.LineStart;
import dev.hiveline.engine.internal.validation.Rounding;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Brings the fields of a builder into the form that a {@link Batch} keeps: times rounded and defaults filled in. */
final class NormalForm {
    private NormalForm() {}

    /** Changes and returns the draft. */
    static Batch.Builder of(Batch.Builder draft, @Nullable LineState after, Rounding numbers) {
        List<String> machines = draft.get(BatchField.MACHINES);
        BatchChecks.checkSize(machines, draft.get(BatchField.JOBS));
        draft.jobs(numbers.jobs(draft.get(BatchField.JOBS), machines))
                .setups(numbers.setups(draft.get(BatchField.SETUPS)));
        if (draft.get(BatchField.BLOCKING).isEmpty()) {
            draft.blocking(Collections.nCopies(machines.size() - 1, Rule.WB));
        }
        var start = new LineStart(
                draft.get(BatchField.MACHINES_FREE_AT),
                draft.get(BatchField.PREVIOUS_FAMILY),
                draft.get(BatchField.RESOURCES),
                draft.get(BatchField.CLOCK));
        if (after != null) {
            start = start.after(after, machines, draft.get(BatchField.SETUPS));
            draft.crews(start.crewsAfter(after, draft.get(BatchField.CREWS)));
        }
        return draft.machinesFreeAt(numbers.freeTimes(start.machinesFreeAt(), machines))
                .previousFamily(start.previousFamily())
                .resources(numbers.resources(start.resources()))
                .clock(start.clock())
                .transitions(numbers.transitions(draft.get(BatchField.TRANSITIONS)))
                .closed(numbers.closed(draft.get(BatchField.CLOSED)))
                .now(numbers.now(draft.get(BatchField.NOW)))
                .started(numbers.started(draft.get(BatchField.STARTED)))
                .margin(numbers.margin(draft.get(BatchField.MARGIN)))
                .ages(numbers.ages(draft.get(BatchField.AGES)))
                .crews(numbers.crews(draft.get(BatchField.CREWS)))
                .baseline(BaselineChecks.checked(draft.get(BatchField.BASELINE)));
    }
}
