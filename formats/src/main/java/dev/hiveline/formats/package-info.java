/** Every file in and out. Start at {@link dev.hiveline.formats.Requests}. Packages below {@code internal} are not API. */
@NullMarked
package dev.hiveline.formats;

import org.jspecify.annotations.NullMarked;
