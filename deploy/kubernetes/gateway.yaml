apiVersion: apps/v1
kind: Deployment
metadata:
  name: hiveline-gateway
spec:
  replicas: 2
  selector:
    matchLabels: &gateway
      app.kubernetes.io/component: gateway
  template:
    metadata:
      labels: *gateway
    spec:
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: *gateway
      containers:
        - name: hiveline
          args: [gateway, --port, "8080"]
          env:
            - name: HIVELINE_GATEWAY_HOST
              value: 0.0.0.0
            - name: HIVELINE_TOKEN
              valueFrom:
                secretKeyRef: {name: hiveline-gateway, key: token}
          resources:
            requests: {cpu: 500m, memory: 1Gi}
            limits: {memory: 1Gi}
          lifecycle:
            # Keeps serving until the Service has stopped sending requests here.
            preStop:
              exec:
                command: [sleep, "5"]
---
apiVersion: v1
kind: Service
metadata:
  name: hiveline-gateway
spec:
  selector:
    app.kubernetes.io/component: gateway
  ports:
    - name: http
      port: 80
      targetPort: http
---
# Only gateways report the backlog while the fleet is at zero.
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: hiveline-gateway
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/component: gateway
