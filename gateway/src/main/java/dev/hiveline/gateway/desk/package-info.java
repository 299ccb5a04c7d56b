/** What callers can ask of runs, apart from how HTTP spells it. */
@NullMarked
package dev.hiveline.gateway.desk;

import org.jspecify.annotations.NullMarked;
