/** From what a file says, under the caller's options, to a valid request. */
@NullMarked
package dev.hiveline.formats.internal.request;

import org.jspecify.annotations.NullMarked;
