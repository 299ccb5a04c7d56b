package dev.hiveline.engine.internal.replan;

import dev.hiveline.engine.Closure;
import dev.hiveline.engine.Job;
import java.util.List;

/** What a planner says has happened, with times on the clock that the new batch was given. */
public record News(
        double now,
        List<Closure> down,
        List<Repair> up,
        List<CrewNews> crews,
        List<Overrun> overruns,
        List<String> restarted,
        List<String> cancelled,
        List<Job> added) {}
