package dev.hiveline.engine.internal.validation;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.Placement;
import java.util.List;

/** Checks a baseline. It may name jobs and resources that the batch lacks, and times before 0. */
public final class BaselineChecks {
    private BaselineChecks() {}

    public static List<Placement> checked(List<Placement> baseline) {
        BatchChecks.atMost("baseline", baseline.size(), Limits.JOBS, "jobs in baseline");
        BatchChecks.uniqueNames(
                "baseline",
                "baseline job",
                baseline.stream().map(Placement::job).toList());
        for (int i = 0; i < baseline.size(); i++) {
            Placement was = baseline.get(i);
            String at = "baseline[" + i + "]";
            String owner = "job " + Labels.quote(was.job()) + " in baseline";
            if (!(Math.abs(was.start()) <= Limits.HORIZON && Math.abs(was.end()) <= Limits.HORIZON)) {
                throw new InvalidInputException(at, "The times of " + owner + " are not within the limit of 10^12.");
            }
            BatchChecks.atMost(at + ".resources", was.resources().size(), Limits.MACHINES, "resources of " + owner);
            was.resources().forEach(name -> BatchChecks.checkName(at + ".resources", "a resource of " + owner, name));
        }
        return baseline;
    }
}
