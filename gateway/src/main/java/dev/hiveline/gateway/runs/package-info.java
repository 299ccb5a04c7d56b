/** What a gateway remembers of each run: a summary, and where Kafka keeps the rest. */
@NullMarked
package dev.hiveline.gateway.runs;

import org.jspecify.annotations.NullMarked;
