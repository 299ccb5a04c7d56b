/** What the cells of a planner's sheet mean. */
@NullMarked
package dev.hiveline.formats.internal.table;

import org.jspecify.annotations.NullMarked;
