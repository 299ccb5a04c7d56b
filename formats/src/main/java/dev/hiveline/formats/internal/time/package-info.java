/** Parses lengths of time, dates, times of day and weekly hours, whether a cell or an option holds them. */
@NullMarked
package dev.hiveline.formats.internal.time;

import org.jspecify.annotations.NullMarked;
