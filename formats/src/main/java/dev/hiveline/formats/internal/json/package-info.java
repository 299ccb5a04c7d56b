/** Requests and results as JSON, streamed. */
@NullMarked
package dev.hiveline.formats.internal.json;

import org.jspecify.annotations.NullMarked;
