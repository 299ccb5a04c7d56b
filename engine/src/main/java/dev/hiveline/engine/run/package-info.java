/** A run as files, HTTP and Kafka all carry it: the request, and the result at any stage. */
@NullMarked
package dev.hiveline.engine.run;

import org.jspecify.annotations.NullMarked;
