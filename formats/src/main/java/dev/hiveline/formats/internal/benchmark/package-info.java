/** The plain-text layouts in which flow shop benchmarks circulate. */
@NullMarked
package dev.hiveline.formats.internal.benchmark;

import org.jspecify.annotations.NullMarked;
