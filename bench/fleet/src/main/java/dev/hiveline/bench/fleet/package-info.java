/** Measures a fleet of real processes on loopback, and soaks it in faults. */
@NullMarked
package dev.hiveline.bench.fleet;

import org.jspecify.annotations.NullMarked;
