/** Turns the messages of the topics into the engine's model, and back. */
@NullMarked
package dev.hiveline.messaging.mapping;

import org.jspecify.annotations.NullMarked;
