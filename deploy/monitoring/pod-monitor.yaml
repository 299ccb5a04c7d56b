# For the Prometheus Operator, which ignores the pods' prometheus.io annotations.
apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  name: hiveline
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: hiveline
  podMetricsEndpoints:
    - port: http
      interval: 10s
