package dev.hiveline.bench.fleet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.hiveline.cli.testing.Product;
import java.io.IOException;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the Kubernetes manifests say about scaling the workers.
 *
 * @param threshold how much of the metric one worker is for
 * @param grace how long a worker has between SIGTERM and SIGKILL
 */
record ScalingRule(
        String metric,
        double threshold,
        int least,
        int most,
        Duration polling,
        Duration cooldown,
        int slots,
        Duration grace) {
    private static final Pattern QUERY = Pattern.compile("max\\((\\w+) >= 0\\)");

    static ScalingRule read() throws IOException {
        JsonNode spec = manifest("autoscaling").required("spec");
        JsonNode trigger = spec.requiredAt("/triggers/0");
        Matcher query = QUERY.matcher(trigger.requiredAt("/metadata/query").asText());
        JsonNode args = manifest("worker").requiredAt("/spec/template/spec/containers/0/args");
        if (!query.matches()
                || !trigger.required("metricType").asText().equals("AverageValue")
                || trigger.required("metadata").has("activationThreshold")
                || spec.required("triggers").size() > 1
                || spec.has("advanced")
                || !args.path(1).asText().equals("--slots")) {
            throw new IllegalStateException("The manifests have changed in a way that is not simulated.");
        }
        return new ScalingRule(
                query.group(1),
                trigger.requiredAt("/metadata/threshold").asDouble(),
                spec.required("minReplicaCount").asInt(),
                spec.required("maxReplicaCount").asInt(),
                seconds(spec.required("pollingInterval")),
                seconds(spec.required("cooldownPeriod")),
                args.required(2).asInt(),
                seconds(manifest("pod").requiredAt("/spec/template/spec/terminationGracePeriodSeconds")));
    }

    private static JsonNode manifest(String name) throws IOException {
        return new YAMLMapper()
                .readTree(Product.root()
                        .resolve("deploy/kubernetes/" + name + ".yaml")
                        .toFile());
    }

    private static Duration seconds(JsonNode count) {
        return Duration.ofSeconds(count.asLong());
    }
}
