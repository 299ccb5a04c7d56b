package dev.hiveline.live;

import java.util.ArrayList;
import java.util.List;

/**
 * The ids of the last 5,000 events or so.
 *
 * @param blocks oldest first; only the last one grows, so that a store need not write the others again
 */
record RecentIds(List<Block> blocks) {
    static final RecentIds NONE = new RecentIds(List.of());

    private static final int BLOCK_SIZE = 50;
    private static final int BLOCKS = 101;

    record Block(List<String> ids) implements LiveLine.Part {}

    boolean contains(String id) {
        return blocks.stream().anyMatch(block -> block.ids().contains(id));
    }

    RecentIds with(String id) {
        var all = new ArrayList<>(blocks);
        var ids = new ArrayList<String>();
        if (!all.isEmpty() && all.get(all.size() - 1).ids().size() < BLOCK_SIZE) {
            ids.addAll(all.remove(all.size() - 1).ids());
        }
        ids.add(id);
        all.add(new Block(List.copyOf(ids)));
        return new RecentIds(List.copyOf(all.subList(Math.max(0, all.size() - BLOCKS), all.size())));
    }
}
