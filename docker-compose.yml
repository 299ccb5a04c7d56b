# A fleet on one machine; docs/operations.md has the details.
#   export HIVELINE_TOKEN=$(openssl rand -hex 16)
#   docker compose up --build --scale worker=3

x-hiveline: &hiveline
  build:
    context: .
    dockerfile: deploy/Dockerfile
    args: [BUILD_IMAGE, RUNTIME_IMAGE]
  restart: unless-stopped
  stop_grace_period: 15s
  read_only: true
  # The compression libraries unpack native code here.
  tmpfs: ["/tmp:exec"]
  cap_drop: [ALL]
  mem_limit: 1g
  depends_on:
    kafka:
      condition: service_healthy
    registry:
      condition: service_healthy
  healthcheck:
    # The image has bash, and no HTTP client.
    test:
      - CMD
      - bash
      - -c
      - exec 3<>/dev/tcp/127.0.0.1/8080 && printf 'GET /health/readiness HTTP/1.0\r\nHost:localhost\r\n\r\n' >&3 && head -n 1 <&3 | grep -q ' 200'
    interval: 10s
    start_period: 60s

services:
  kafka:
    image: ${KAFKA_IMAGE:-apache/kafka:4.3.2}
    restart: unless-stopped
    ports: ["127.0.0.1:9092:9094"]
    volumes: ["kafka:/var/lib/kafka/data"]
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_LISTENERS: INSIDE://:9092,CONTROLLER://localhost:9093,OUTSIDE://:9094
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:9092,OUTSIDE://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT,OUTSIDE:PLAINTEXT
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      # One broker can hold only one replica of Kafka's own topics.
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_OFFSETS_TOPIC_NUM_PARTITIONS: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_SHARE_COORDINATOR_STATE_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_SHARE_COORDINATOR_STATE_TOPIC_MIN_ISR: "1"
      KAFKA_SHARE_COORDINATOR_STATE_TOPIC_NUM_PARTITIONS: "1"
      # Lets a new worker take its first run after half a second instead of five.
      KAFKA_GROUP_SHARE_MIN_HEARTBEAT_INTERVAL_MS: "500"
    healthcheck:
      test: [CMD, bash, -c, "exec 3<>/dev/tcp/127.0.0.1/9092"]
      interval: 3s
      retries: 40

  registry:
    image: ${REGISTRY_IMAGE:-confluentinc/cp-schema-registry:8.0.0}
    restart: unless-stopped
    ports: ["127.0.0.1:8081:8081"]
    depends_on:
      kafka:
        condition: service_healthy
    environment:
      SCHEMA_REGISTRY_HOST_NAME: registry
      SCHEMA_REGISTRY_LISTENERS: http://0.0.0.0:8081
      SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS: PLAINTEXT://kafka:9092
      SCHEMA_REGISTRY_KAFKASTORE_TOPIC_REPLICATION_FACTOR: "1"
    healthcheck:
      test: [CMD, bash, -c, "exec 3<>/dev/tcp/127.0.0.1/8081"]
      interval: 3s
      retries: 40

  gateway:
    <<: *hiveline
    command: [gateway, --kafka, "kafka:9092", --registry, "http://registry:8081", --port, "8080"]
    ports: ["127.0.0.1:8080:8080"]
    environment:
      HIVELINE_GATEWAY_HOST: 0.0.0.0
      HIVELINE_TOPICS_REPLICATION: "1"
      # With no token the gateway refuses to start, and says why.
      HIVELINE_TOKEN: ${HIVELINE_TOKEN:-}

  worker:
    <<: *hiveline
    command: [worker, --kafka, "kafka:9092", --registry, "http://registry:8081", --slots, "1"]
    environment:
      HIVELINE_WORKER_PORT: "8080"
      HIVELINE_WORKER_HOST: 0.0.0.0
      HIVELINE_TOPICS_REPLICATION: "1"

  lines:
    <<: *hiveline
    command: [lines, --kafka, "kafka:9092", --registry, "http://registry:8081", --port, "8080"]
    environment:
      HIVELINE_LINES_HOST: 0.0.0.0
      HIVELINE_TOPICS_REPLICATION: "1"

volumes:
  kafka:
