/** The team that searches one run: its holder's side, and the trade in plans among all its members. */
@NullMarked
package dev.hiveline.worker.team;

import org.jspecify.annotations.NullMarked;
