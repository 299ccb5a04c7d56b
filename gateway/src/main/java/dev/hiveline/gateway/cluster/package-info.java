/** The gateway's side of Kafka: following the topics, reading records back, publishing, and noticing outages. */
@NullMarked
package dev.hiveline.gateway.cluster;

import org.jspecify.annotations.NullMarked;
