/** The JSON documents, read and written by their schemas. */
@NullMarked
package dev.hiveline.formats.internal.json;

import org.jspecify.annotations.NullMarked;
