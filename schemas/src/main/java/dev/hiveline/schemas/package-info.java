/** The classes generated from the {@code .avsc} files. A field is nullable where its schema is a union with null. */
@NullUnmarked
package dev.hiveline.schemas;

import org.jspecify.annotations.NullUnmarked;
