# Needs Kafka, a schema registry, KEDA 2.8 or newer, Prometheus and the Secret hiveline-gateway.
# docs/operations.md shows an overlay that sets the image and the addresses.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
labels:
  - pairs:
      app.kubernetes.io/name: hiveline
    includeSelectors: true
resources:
  - gateway.yaml
  - worker.yaml
  - lines.yaml
  - autoscaling.yaml
patches:
  - path: pod.yaml
    target:
      kind: Deployment
images:
  - name: hiveline
    newTag: 0.3.0
configMapGenerator:
  - name: hiveline
    literals:
      - HIVELINE_KAFKA_BOOTSTRAP_SERVERS=kafka:9092
      - HIVELINE_REGISTRY_URL=http://registry:8081
      - HIVELINE_LOG_FORMAT=json
