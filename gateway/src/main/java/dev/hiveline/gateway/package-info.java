/**
 * The HTTP gateway. {@link dev.hiveline.gateway.Gateway} and {@link dev.hiveline.gateway.GatewaySettings} are its API;
 * the packages below are internal. Its beans load in no context but its own.
 */
@Configuration
@Requires(env = Gateway.ENVIRONMENT)
@NullMarked
package dev.hiveline.gateway;

import io.micronaut.context.annotation.Configuration;
import io.micronaut.context.annotation.Requires;
import org.jspecify.annotations.NullMarked;
