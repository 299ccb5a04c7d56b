# KEDA owns the number of replicas.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: hiveline-worker
spec:
  selector:
    matchLabels:
      app.kubernetes.io/component: worker
  template:
    metadata:
      labels:
        app.kubernetes.io/component: worker
    spec:
      containers:
        - name: hiveline
          args: [worker, --slots, "1"]
          env:
            - name: HIVELINE_WORKER_HOST
              value: 0.0.0.0
            - name: HIVELINE_WORKER_PORT
              value: "8080"
          # A core per slot, and no processor limit: a run's time limit is on the clock, so throttling costs quality.
          resources:
            requests: {cpu: "1", memory: 1Gi}
            limits: {memory: 1Gi}
