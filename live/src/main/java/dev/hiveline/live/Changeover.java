package dev.hiveline.live;

import org.jspecify.annotations.Nullable;

/**
 * What a resource was last set up for, apart from the work of open orders.
 *
 * @param at work that started after this time outdates it
 * @param readyAt when the resource can be used again
 * @param assumed whether it is only taken from the plan, so that a late report can undo it
 */
record Changeover(@Nullable String family, double at, double readyAt, boolean assumed) {}
