/** A schedule for people: terminal table, spreadsheets and the Gantt chart. */
@NullMarked
package dev.hiveline.formats.internal.report;

import org.jspecify.annotations.NullMarked;
