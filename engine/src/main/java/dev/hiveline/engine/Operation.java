package dev.hiveline.engine;

/**
 * One job on one machine.
 *
 * @param job the job's name
 * @param machine the machine's name
 * @param start when work starts
 * @param end when work ends
 * @param freedAt when the machine is free again; it is blocked from {@code end} until then
 * @param setupStart when the job before freed the machine, which is when any setup starts
 * @param setupEnd equal to {@code setupStart} when there is no setup
 */
public record Operation(
        String job, String machine, double start, double end, double freedAt, double setupStart, double setupEnd) {

    public boolean hasSetup() {
        return setupEnd > setupStart;
    }
}
