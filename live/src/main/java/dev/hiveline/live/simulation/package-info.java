/** A floor that exists only as its events, for demonstrations, tests and benchmarks. */
@NullMarked
package dev.hiveline.live.simulation;

import org.jspecify.annotations.NullMarked;
