package dev.hiveline.engine.internal.validation;

import static dev.hiveline.engine.internal.validation.Labels.quote;

import dev.hiveline.engine.Alternative;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.ResourceOrder;
import dev.hiveline.engine.StartedOperation;
import dev.hiveline.engine.Transition;
import dev.hiveline.engine.Wait;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Checks what jobs, started work and the initial plan say about the line and about each other. */
final class JobChecks {
    private final Batch batch;
    private final LineChecks line;
    private final Map<String, Job> jobs = new HashMap<>();

    JobChecks(Batch batch, LineChecks line) {
        this.batch = batch;
        this.line = line;
        batch.jobs().forEach(job -> jobs.put(job.name(), job));
    }

    void check() {
        for (int i = 0; i < batch.jobs().size(); i++) {
            checkJob("jobs[" + i + "].", batch.jobs().get(i));
        }
        checkStarted();
        checkInitialPlan();
    }

    private void checkJob(String path, Job job) {
        String owner = "Job " + quote(job.name());
        for (int i = 0; i < job.skips().size(); i++) {
            line.checkStep(
                    path + "skips[" + i + "]",
                    owner + ", in skips,",
                    job.skips().get(i));
        }
        if (job.skips().size() >= batch.machines().size() && new HashSet<>(job.skips()).containsAll(batch.machines())) {
            throw new InvalidInputException(path + "skips", owner + " skips every step.");
        }
        var listed = new HashSet<List<String>>();
        for (int i = 0; i < job.on().size(); i++) {
            Alternative on = job.on().get(i);
            String at = path + "on[" + i + "].";
            List<String> served = line.checkResource(at + "resource", owner + ", in on,", on.resource());
            String only = on.machine();
            if (only != null && !served.contains(only)) {
                throw new InvalidInputException(
                        at + "machine",
                        "%s lists %s for %s, a step that it does not serve."
                                .formatted(owner, quote(on.resource()), quote(only)));
            }
            for (String step : only == null ? served : List.of(only)) {
                if (!listed.add(List.of(on.resource(), step))) {
                    throw new InvalidInputException(
                            at + "resource", owner + " lists " + quote(on.resource()) + " twice in on.");
                }
            }
        }
        checkWaits(path, owner, job.waits());
        for (int i = 0; i < job.follows().size(); i++) {
            if (!jobs.containsKey(job.follows().get(i))) {
                throw new InvalidInputException(
                        path + "follows[" + i + "]",
                        owner + " follows the unknown job "
                                + quote(job.follows().get(i)) + ".");
            }
        }
        job.notes()
                .keySet()
                .forEach(name -> BatchChecks.checkName(path + "notes", "a note of job " + quote(job.name()), name));
    }

    private void checkWaits(String path, String owner, List<Wait> waits) {
        var seen = new HashSet<String>();
        for (Wait wait : waits) {
            String at = path + "waits[" + seen.size() + "]";
            line.checkStep(at + ".after", owner + ", in waits,", wait.after());
            if (!seen.add(wait.after())) {
                throw new InvalidInputException(at, owner + " has two waits after " + quote(wait.after()) + ".");
            }
            Transition usual = line.transitionAfter(wait.after());
            LineChecks.checkWaits(
                    at,
                    owner + ", after " + quote(wait.after()) + ",",
                    wait.minWait() == null && usual != null ? usual.minWait() : wait.minWait(),
                    wait.maxWait() == null && usual != null ? usual.maxWait() : wait.maxWait());
        }
    }

    private void checkStarted() {
        var facts = new HashSet<List<String>>();
        for (StartedOperation fact : batch.started()) {
            String at = "started[" + facts.size() + "]";
            checkFact(at, fact);
            if (!facts.add(List.of(fact.job(), fact.machine()))) {
                throw new InvalidInputException(at, describe(fact) + " is given twice.");
            }
        }
        for (int i = 0; i < batch.started().size(); i++) {
            StartedOperation fact = batch.started().get(i);
            List<String> skips = Objects.requireNonNull(jobs.get(fact.job())).skips();
            int step = batch.machines().indexOf(fact.machine()) - 1;
            while (step >= 0 && skips.contains(batch.machines().get(step))) {
                step--;
            }
            if (step >= 0
                    && !facts.contains(List.of(fact.job(), batch.machines().get(step)))) {
                throw new InvalidInputException(
                        "started[" + i + "]",
                        describe(fact) + " comes after its step "
                                + quote(batch.machines().get(step)) + ", which has not started. Add that to started.");
            }
        }
    }

    private void checkFact(String at, StartedOperation fact) {
        Job job = jobs.get(fact.job());
        if (job == null) {
            throw new InvalidInputException(at + ".job", "started names the unknown job " + quote(fact.job()) + ".");
        }
        String owner = describe(fact);
        line.checkStep(at + ".machine", "The started work of job " + quote(fact.job()), fact.machine());
        if (job.skips().contains(fact.machine())) {
            throw new InvalidInputException(at + ".machine", owner + " is on a step that the job skips.");
        }
        String resource = fact.resource();
        if (resource == null && !line.hasOneResource(fact.machine())) {
            throw new InvalidInputException(at + ".resource", owner + " needs a resource: that step has several.");
        }
        if (resource != null
                && !line.checkResource(at + ".resource", owner, resource).contains(fact.machine())) {
            throw new InvalidInputException(
                    at + ".resource", owner + " names " + quote(resource) + ", a resource of another step.");
        }
        if (fact.end() < fact.start()) {
            throw new InvalidInputException(
                    at + ".end",
                    "%s ends at %s, before its start at %s."
                            .formatted(owner, Rounding.plain(fact.end()), Rounding.plain(fact.start())));
        }
    }

    private static String describe(StartedOperation fact) {
        return "The started work of job " + quote(fact.job()) + " on " + quote(fact.machine());
    }

    private void checkInitialPlan() {
        var seen = new HashSet<String>();
        for (ResourceOrder order : batch.initialPlan().orders()) {
            String at = "initialPlan[" + seen.size() + "]";
            line.checkVisits(at, "initialPlan", order.resource(), order.jobs(), order.machines(), jobs.keySet());
            if (!seen.add(order.resource())) {
                throw new InvalidInputException(at, "initialPlan lists " + quote(order.resource()) + " twice.");
            }
        }
    }
}
