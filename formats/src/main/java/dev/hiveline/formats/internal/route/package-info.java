/** Turns routes that return to a work centre, or disagree on the order, into a line of steps. */
@NullMarked
package dev.hiveline.formats.internal.route;

import org.jspecify.annotations.NullMarked;
