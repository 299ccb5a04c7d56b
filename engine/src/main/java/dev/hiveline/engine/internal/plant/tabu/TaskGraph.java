package dev.hiveline.engine.internal.plant.tabu;

/**
 * A plan of a {@link JobShop} as a graph that is timed again after each move. Each resource's tasks form a ring, closed by
 * a node of the resource's own, {@code tasks + 1 + resource}, which ends when the resource is first free.
 *
 * <p>{@code end[t] = max(end[before[t]] + gap[t], end[previous[t]]) + work[t]}, and {@code tail} is its mirror image, with
 * the task's own work. An order that agrees with every arc is kept, so only the part behind a move is timed again.
 */
final class TaskGraph {
    final int[] resource;
    final long[] work;
    final int[] previous;
    final int[] next;
    final long[] end;
    final long[] tail;

    final int resources;

    long makespan;

    private final JobShop shop;
    private final int tasks;
    private final int[] order;
    private final int[] place;
    private final int[] moved;
    private final boolean[] isMoved;

    TaskGraph(JobShop shop) {
        this.shop = shop;
        tasks = shop.tasks;
        int nodes = tasks + 1 + shop.plant.resources();
        resource = new int[tasks];
        work = new long[nodes];
        previous = new int[nodes];
        next = new int[nodes];
        end = new long[nodes];
        tail = new long[nodes];
        resources = shop.plant.resources();
        order = new int[tasks];
        place = new int[nodes];
        moved = new int[tasks];
        isMoved = new boolean[nodes];
    }

    int ring(int onResource) {
        return tasks + 1 + onResource;
    }

    /** Takes the tasks in an order that keeps each job's route. */
    void set(int[] chosen, int[] inOrder) {
        for (int r = 0; r < resources; r++) {
            previous[ring(r)] = ring(r);
            next[ring(r)] = ring(r);
            end[ring(r)] = shop.plant.freeAt(r);
        }
        for (int i = 0; i < tasks; i++) {
            order[i] = inOrder[i];
            place[inOrder[i]] = i;
            link(inOrder[i], chosen[inOrder[i]], previous[ring(chosen[inOrder[i]])]);
        }
        time(0, tasks - 1);
    }

    private void link(int task, int onResource, int behind) {
        resource[task] = onResource;
        work[task] = shop.workOn(task, onResource);
        previous[task] = behind;
        next[task] = next[behind];
        previous[next[behind]] = task;
        next[behind] = task;
    }

    /** Puts a task behind another, or behind a resource's own node. That must make no cycle. */
    void move(int task, int onResource, int behind) {
        next[previous[task]] = next[task];
        previous[next[task]] = previous[task];
        link(task, onResource, behind);
        int from = place[task];
        int to = place[task];
        if (behind < tasks && place[behind] > to) {
            to = place[behind];
        } else if (next[task] < tasks && place[next[task]] < from) {
            from = place[next[task]];
        }
        putLast(from, to);
        time(from, to);
    }

    /** Within a stretch of the order, moves its first task behind the rest, with all that waits for it. */
    private void putLast(int from, int to) {
        int count = 0;
        int at = from;
        for (int i = from; i <= to; i++) {
            int task = order[i];
            if (i == from || isMoved[shop.before[task]] || isMoved[previous[task]]) {
                isMoved[task] = true;
                moved[count++] = task;
            } else {
                place[task] = at;
                order[at++] = task;
            }
        }
        for (int i = 0; i < count; i++) {
            isMoved[moved[i]] = false;
            place[moved[i]] = at;
            order[at++] = moved[i];
        }
    }

    private void time(int from, int to) {
        for (int i = from; i < tasks; i++) {
            int task = order[i];
            end[task] = Math.max(arrival(task), end[previous[task]]) + work[task];
        }
        for (int i = to; i >= 0; i--) {
            int task = order[i];
            tail[task] = Math.max(rest(task), tail[next[task]]) + work[task];
        }
        makespan = 0;
        for (int r = 0; r < resources; r++) {
            makespan = previous[ring(r)] < tasks ? Math.max(makespan, end[previous[ring(r)]]) : makespan;
        }
    }

    /** When its job can be at a task. */
    long arrival(int task) {
        return end[shop.before[task]] + shop.gap[task];
    }

    /** The longest path behind a task that begins with its job's next one. */
    long rest(int task) {
        int after = shop.after[task];
        return tail[after] + shop.gap[after];
    }

    /** True only if the second node certainly does not wait for the first, and is not the first. */
    boolean cannotReach(int from, int to) {
        return from >= tasks
                || to >= tasks
                || (from != to
                        && (place[to] < place[from]
                                || end[to] - work[to] < end[from]
                                || tail[from] - work[from] < tail[to]));
    }

    Arrangement arrangement() {
        long[] start = new long[tasks];
        for (int task = 0; task < tasks; task++) {
            start[task] = end[task] - work[task];
        }
        return new Arrangement(resource.clone(), start, order.clone(), makespan);
    }
}
