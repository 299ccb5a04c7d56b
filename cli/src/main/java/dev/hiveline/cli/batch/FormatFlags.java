package dev.hiveline.cli.batch;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how a schedule is written. */
final class FormatFlags {
    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description =
                    "table (the default), json, csv, xlsx, svg, or work-list: an HTML page to print for each resource and crew.")
    @Nullable
    String format;

    @Option(
            names = "--work-list-for",
            paramLabel = "NAME",
            description = "The one resource, step or crew that a work list is for.")
    @Nullable
    String resource;
}
