/** The rules of a live line: {@link LineRules} is one pure function from a line and an input to the next line. */
@NullMarked
package dev.hiveline.live;

import org.jspecify.annotations.NullMarked;
