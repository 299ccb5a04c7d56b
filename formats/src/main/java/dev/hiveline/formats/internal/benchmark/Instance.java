package dev.hiveline.formats.internal.benchmark;

import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.text.Warnings;

/** One of the instances in a benchmark file. */
interface Instance {
    /** Its name in the file, or its number. */
    String name();

    /** Gives the batch its machines and jobs, and returns the layout. */
    String read(ReadOptions options, PartialBatch batch, Warnings warnings);
}
