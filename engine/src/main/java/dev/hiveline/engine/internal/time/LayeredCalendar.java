package dev.hiveline.engine.internal.time;

/**
 * A calendar that others share, with more closed stretches on top. It takes room only for those: they are laid out on a
 * time axis that runs only while the shared calendar is open, so open time is that of one inside that of the other.
 */
final class LayeredCalendar extends Calendar {
    private final Calendar shared;
    private final FlatCalendar top;
    private final FlatCalendar topInOpenTime;

    LayeredCalendar(Calendar shared, FlatCalendar top, boolean pauses, long knownUntil) {
        super(pauses, knownUntil);
        this.shared = shared;
        this.top = top;
        topInOpenTime = new FlatCalendar(
                top.stretches()
                        .map(each -> new Stretch(shared.openUntil(each.from()), shared.openUntil(each.to())))
                        .toList(),
                true,
                Ticks.NEVER);
    }

    @Override
    public boolean isAlwaysOpen() {
        return shared.isAlwaysOpen() && top.isAlwaysOpen();
    }

    @Override
    public long finish(long start, long work) {
        return work == 0 ? start : timeWithOpen(openUntil(start) + work);
    }

    @Override
    public long openUntil(long time) {
        return topInOpenTime.openUntil(shared.openUntil(time));
    }

    @Override
    long timeWithOpen(long open) {
        return shared.timeWithOpen(topInOpenTime.timeWithOpen(open));
    }

    @Override
    long firstFit(long time, long length) {
        long start = shared.firstFit(time, length);
        for (long later = top.firstFit(start, length); later != start; later = top.firstFit(start, length)) {
            start = shared.firstFit(later, length);
        }
        return start;
    }

    @Override
    long lastFit(long time, long length) {
        long start = shared.lastFit(time, length);
        for (long earlier = top.lastFit(start, length); earlier != start; earlier = top.lastFit(start, length)) {
            start = shared.lastFit(earlier, length);
        }
        return start;
    }

    @Override
    public long nextClosing(long time) {
        long closes = Math.min(shared.nextClosing(time), top.nextClosing(time));
        // The stretches of the two layers may form a chain that began earlier than either.
        return closes > time ? closes : lastFit(time, 1) + 1;
    }

    @Override
    public long nextOpening(long time) {
        return Math.min(Ticks.NEVER, firstFit(Math.max(time, nextClosing(time)), 1));
    }
}
