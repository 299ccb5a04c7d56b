/** CSV files and workbooks as rows of cells, before anything has a meaning. */
@NullMarked
package dev.hiveline.formats.internal.grid;

import org.jspecify.annotations.NullMarked;
