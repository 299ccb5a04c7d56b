/** Lends a worker's idle slots to the runs that other slots hold. */
@NullMarked
package dev.hiveline.worker.help;

import org.jspecify.annotations.NullMarked;
