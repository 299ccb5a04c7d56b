/** Takes runs from the share group, solves them and reports. {@code docs/topics.md} states the protocol. */
@NullMarked
package dev.hiveline.worker;

import org.jspecify.annotations.NullMarked;
