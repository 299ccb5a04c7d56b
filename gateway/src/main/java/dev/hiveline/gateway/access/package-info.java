/** Who may call the gateway, from where, and over what. */
@NullMarked
package dev.hiveline.gateway.access;

import org.jspecify.annotations.NullMarked;
