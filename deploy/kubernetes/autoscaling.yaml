# Needs KEDA 2.19 or newer: an older one's fallback cannot start a fleet from zero.
# KEDA's Kafka scaler cannot read share groups, and overstates a consumer group's backlog, so for both the figure comes
# from the gateways through Prometheus.
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: hiveline-worker
spec:
  scaleTargetRef:
    name: hiveline-worker
  minReplicaCount: 0
  maxReplicaCount: 50
  pollingInterval: 5
  cooldownPeriod: 300
  # Keeps the queue moving while Prometheus has no answer, and takes no worker from a busy fleet.
  fallback:
    failureThreshold: 3
    replicas: 2
    behavior: currentReplicasIfHigher
  triggers:
    - type: prometheus
      metricType: AverageValue
      metadata:
        serverAddress: http://prometheus.monitoring:9090
        # Every gateway reports the whole backlog, waiting plus running, hence max and not sum. One that cannot reach
        # Kafka reports NaN, which the comparison drops.
        query: max(hiveline_backlog >= 0)
        # Runs per worker: keep it equal to --slots.
        threshold: "1"
        ignoreNullValues: "false"
