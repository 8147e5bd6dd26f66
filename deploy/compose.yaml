# One broker, Confluent's registry and Brim, for trying things out. Every port is published on loopback alone.
#   export BRIM_HTTP_TOKEN=$(openssl rand -hex 16); echo "The desk asks for this token: $BRIM_HTTP_TOKEN"
#   docker compose -f deploy/compose.yaml up --build
name: brim

services:
  kafka:
    image: apache/kafka:4.4.0
    ports: ["127.0.0.1:9092:9092"]
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: HOST://:9092,INSIDE://:19092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: HOST://127.0.0.1:9092,INSIDE://kafka:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,INSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_NUM_PARTITIONS: "4"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      test: ["CMD", "/opt/kafka/bin/kafka-broker-api-versions.sh", "--bootstrap-server", "kafka:19092"]
      interval: 10s
      timeout: 15s
      retries: 12

  registry:
    image: confluentinc/cp-schema-registry:8.1.0
    ports: ["127.0.0.1:8081:8081"]
    environment:
      SCHEMA_REGISTRY_HOST_NAME: registry
      SCHEMA_REGISTRY_LISTENERS: http://0.0.0.0:8081
      SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS: PLAINTEXT://kafka:19092
    depends_on:
      kafka: {condition: service_healthy}

  brim:
    build: {context: .., dockerfile: deploy/Dockerfile}
    image: brim:1.7.0
    ports: ["127.0.0.1:8080:8080"]
    environment:
      BRIM_BOOTSTRAP_SERVER: kafka:19092
      BRIM_SCHEMA_REGISTRY: http://registry:8081
      BRIM_HTTP_TOKEN: ${BRIM_HTTP_TOKEN:?set BRIM_HTTP_TOKEN to a secret of your choice}
      BRIM_HTTP_ADVERTISED_HOST: brim
      # Example costs: put in your own.
      BRIM_JOINT_COST: "40"
      BRIM_ITEM_COST: "10"
      BRIM_HOLDING_COST: "1"
      BRIM_BACKLOG_COST: "5"
    volumes: ["state:/var/lib/brim"]
    stop_grace_period: 45s
    restart: unless-stopped
    # Brim waits for the registry by itself.
    depends_on:
      kafka: {condition: service_healthy}
      registry: {condition: service_started}

volumes:
  kafka: {}
  state: {}
