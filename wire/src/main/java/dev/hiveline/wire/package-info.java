/** Binds the schemas to the model by the names of their fields. JSON and Avro both pass through {@link Fields}. */
@NullMarked
package dev.hiveline.wire;

import org.jspecify.annotations.NullMarked;
