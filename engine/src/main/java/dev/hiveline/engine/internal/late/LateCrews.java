package dev.hiveline.engine.internal.late;

import dev.hiveline.engine.internal.model.CrewBook;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.time.Calendar;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Lowers latest starts until every task has its crews. It books the tasks from the one that ends last in the earliest
 * timetable to the one that ends first, so none has to start earlier than it does there.
 */
final class LateCrews {
    private final Plant plant;
    private final PlanNetwork network;
    private final CrewBook book;
    private final int operations;

    /** Per task, which is an operation or, behind those, its setup. */
    private final int[] position;

    private final long[] booked;
    private final long[] ceiling;
    private int back;

    LateCrews(Plant plant, PlanNetwork network) {
        this.plant = plant;
        this.network = network;
        book = new CrewBook(plant.crews());
        operations = plant.operations();
        position = new int[2 * operations];
        booked = new long[position.length];
        ceiling = new long[position.length];
    }

    /** The network holds the earliest timetable, and {@code latest} one that keeps every rule but the crews. */
    void fit(TimedPlan plan, TimedPlan.Shop shop, long[] latest) {
        var tasks = new Tasks(plant, plan, shop);
        int[] order = IntStream.range(0, position.length)
                .filter(task -> tasks.crews(task) != 0)
                .boxed()
                .sorted(Comparator.comparingLong(task -> -tasks.end(task, tasks.earliest(task))))
                .mapToInt(task -> task)
                .toArray();
        Arrays.fill(position, Integer.MAX_VALUE);
        Arrays.fill(ceiling, Ticks.NEVER);
        IntStream.range(0, order.length).forEach(i -> position[order[i]] = i);
        book.reset(plant);
        IntConsumer moved = op -> back = Math.min(back, Math.min(position[op], position[operations + op]));
        for (int at = 0, rounds = 0; at < order.length && rounds < 100 * order.length; rounds++) {
            int task = order[at];
            int op = task % operations;
            Calendar calendar = network.calendar(op);
            long by = task == op
                    ? latest[op]
                    : Math.min(ceiling[task], calendar.startToEndAt(latest[op] + 1, tasks.length(task)) - 1);
            booked[task] = Math.max(
                    tasks.earliest(task),
                    book.lastStart(
                            tasks.crews(task), calendar, by, tasks.length(task), task == op, tasks.earliest(task)));
            back = Integer.MAX_VALUE;
            if (task == op) {
                network.lower(op, booked[task], latest, each -> {
                    if (each != op || latest[op] != booked[task]) {
                        moved.accept(each);
                    }
                });
            } else {
                ceiling[task] = booked[task];
                network.lowerSetup(op, booked[task], latest, moved);
            }
            book(tasks, task, 1);
            for (at++; at > back; at--) {
                book(tasks, order[at - 1], -1);
            }
        }
    }

    private void book(Tasks tasks, int task, int count) {
        book.book(
                tasks.crews(task),
                network.calendar(task % operations),
                booked[task],
                tasks.end(task, booked[task]),
                count);
    }

    /** After {@link #fit}: the start of a setup that needs a crew. */
    long setupStart(int op) {
        return booked[operations + op];
    }

    private record Tasks(Plant plant, TimedPlan plan, TimedPlan.Shop shop) {
        long crews(int task) {
            int op = task % plant.operations();
            if (!plant.isOpen(op) || shop.loads().leader(op) != op) {
                return 0;
            }
            return task == op
                    ? shop.loads().workCrews(op, plan.resource()[op])
                    : shop.loads().setupCrews(op, plan.resource()[op]);
        }

        long earliest(int task) {
            return task < plant.operations() ? plan.start()[task] : shop.setupStart()[task - plant.operations()];
        }

        long length(int task) {
            return task < plant.operations()
                    ? shop.loads().work(task, plan.resource()[task])
                    : shop.loads().setup(task - plant.operations());
        }

        long end(int task, long start) {
            return plant.calendar(plan.resource()[task % plant.operations()]).finish(start, length(task));
        }
    }
}
