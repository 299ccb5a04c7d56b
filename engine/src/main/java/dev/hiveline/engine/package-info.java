/**
 * The scheduling library. Build a {@link dev.hiveline.engine.Batch}, pass it to {@link dev.hiveline.engine.Solver},
 * and read the {@link dev.hiveline.engine.Solution}.
 *
 * <p>Times are decimals in the caller's own unit, exact to three places. Packages below {@code internal} are not API.
 */
@NullMarked
package dev.hiveline.engine;

import org.jspecify.annotations.NullMarked;
