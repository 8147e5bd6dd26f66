# First: kubectl create secret generic brim --from-literal=http-token="$(openssl rand -hex 16)"
# Then put in your image, addresses and costs, and: kubectl apply -f deploy/kubernetes.yaml
apiVersion: v1
kind: ConfigMap
metadata:
  name: brim
data:
  BRIM_BOOTSTRAP_SERVER: kafka:9092
  BRIM_SCHEMA_REGISTRY: http://schema-registry:8081
  BRIM_JOINT_COST: "40"
  BRIM_ITEM_COST: "10"
  BRIM_HOLDING_COST: "1"
  BRIM_BACKLOG_COST: "5"
  BRIM_KAFKA_NUM_STANDBY_REPLICAS: "1"
  # Long enough for a pod to restart without a rebalance. A dead pod's orders wait this long.
  BRIM_KAFKA_SESSION_TIMEOUT_MS: "60000"
---
# Gives each pod the name by which the others pass calls on to it.
apiVersion: v1
kind: Service
metadata:
  name: brim-peers
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: {app: brim}
  ports:
    - {name: http, port: 8080}
---
apiVersion: v1
kind: Service
metadata:
  name: brim
spec:
  selector: {app: brim}
  ports:
    - {name: http, port: 8080}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: brim
spec:
  # Never scale to zero, and never on lag: a quiet book's timer needs a live instance.
  replicas: 2
  serviceName: brim-peers
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app: brim}
  template:
    metadata:
      labels: {app: brim}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app: brim}
      containers:
        - name: brim
          image: brim:1.7.0
          args: [run]
          ports:
            - {name: http, containerPort: 8080}
          envFrom:
            - configMapRef: {name: brim}
          env:
            - name: POD_NAME
              valueFrom:
                fieldRef: {fieldPath: metadata.name}
            # Static membership: a restarted pod gets its own partitions back.
            - name: BRIM_KAFKA_GROUP_INSTANCE_ID
              value: $(POD_NAME)
            - name: BRIM_HTTP_ADVERTISED_HOST
              value: $(POD_NAME).brim-peers
            - name: BRIM_HTTP_TOKEN
              valueFrom:
                secretKeyRef: {name: brim, key: http-token}
          startupProbe:
            httpGet: {path: /health/live, port: http}
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /health/live, port: http}
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /health/ready, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            requests: {cpu: "1", memory: 2Gi}
            limits: {memory: 2Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: state, mountPath: /var/lib/brim}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: tmp, emptyDir: {}}
  volumeClaimTemplates:
    - metadata:
        name: state
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 10Gi}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: brim
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app: brim}
