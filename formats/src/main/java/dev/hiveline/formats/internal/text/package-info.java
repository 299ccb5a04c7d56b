/** Bytes to characters, and the words of messages. */
@NullMarked
package dev.hiveline.formats.internal.text;

import org.jspecify.annotations.NullMarked;
