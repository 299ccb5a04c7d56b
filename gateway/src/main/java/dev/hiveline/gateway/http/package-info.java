/** The routes, their documents and their errors. */
@NullMarked
package dev.hiveline.gateway.http;

import org.jspecify.annotations.NullMarked;
