# The service for live lines. Each of the two keeps a copy of the other's lines, and takes them over.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: hiveline-lines
spec:
  replicas: 2
  selector:
    matchLabels:
      app.kubernetes.io/component: lines
  template:
    metadata:
      labels:
        app.kubernetes.io/component: lines
    spec:
      containers:
        - name: hiveline
          args: [lines, --port, "8080"]
          env:
            - name: HIVELINE_LINES_HOST
              value: 0.0.0.0
          resources:
            requests: {cpu: 500m, memory: 1Gi}
            limits: {memory: 1Gi}
