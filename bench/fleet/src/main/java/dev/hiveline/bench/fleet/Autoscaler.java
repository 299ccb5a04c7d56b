package dev.hiveline.bench.fleet;

import java.util.Collections;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;

/**
 * How many workers Prometheus, KEDA and Kubernetes' horizontal autoscaler would ask for under a rule. KEDA moves between
 * none and one, and the horizontal autoscaler does the rest with its default behaviour. KEDA's fallback is left out.
 */
final class Autoscaler {
    private static final int SCRAPE_SECONDS = 15;
    private static final int SYNC_SECONDS = 15;
    private static final int SCALE_DOWN_WINDOW_SECONDS = 300;
    private static final int LEAST_STEP_UP = 4;
    private static final double TOLERANCE = 0.1;

    private final ScalingRule rule;
    private final DoubleSupplier scrape;
    private final NavigableMap<Long, Integer> recommendations = new TreeMap<>();
    private double metric;
    private long lastActive;
    private int replicas;

    Autoscaler(ScalingRule rule, DoubleSupplier scrape) {
        this.rule = rule;
        this.scrape = scrape;
        replicas = rule.least();
    }

    /** Call it for each second in turn. */
    int replicasAt(long second) {
        if (second % SCRAPE_SECONDS == 0) {
            metric = scrape.getAsDouble();
        }
        if (Double.isNaN(metric)) {
            return replicas;
        }
        if (second % SYNC_SECONDS == 0 && replicas > 0) {
            resize(second);
        }
        if (second % rule.polling().toSeconds() == 0) {
            activate(second);
        }
        return replicas;
    }

    private void activate(long second) {
        if (metric > 0) {
            lastActive = second;
            replicas = Math.max(1, replicas);
        } else if (rule.least() == 0 && second - lastActive > rule.cooldown().toSeconds()) {
            replicas = 0;
        }
    }

    private void resize(long second) {
        double needed = metric / rule.threshold();
        recommendations.put(second, Math.abs(needed / replicas - 1) <= TOLERANCE ? replicas : (int) Math.ceil(needed));
        recommendations.headMap(second - SCALE_DOWN_WINDOW_SECONDS).clear();
        int wanted = needed > replicas
                ? Math.min(recommendations.lastEntry().getValue(), Math.max(2 * replicas, replicas + LEAST_STEP_UP))
                : Math.min(replicas, Collections.max(recommendations.values()));
        replicas = Math.max(Math.max(1, rule.least()), Math.min(rule.most(), wanted));
    }
}
