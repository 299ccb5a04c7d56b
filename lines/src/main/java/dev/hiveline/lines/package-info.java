/** The service that keeps live lines, on Kafka Streams. */
@NullMarked
package dev.hiveline.lines;

import org.jspecify.annotations.NullMarked;
