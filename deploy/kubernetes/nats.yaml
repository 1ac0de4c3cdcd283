# One broker is enough for safety: whatever it loses, the gateways publish again from Postgres.
apiVersion: v1
kind: ConfigMap
metadata: {name: nats}
data:
  nats.conf: |
    port: 4222
    http: 8222
    authorization {
      token: $NATS_TOKEN
    }
    jetstream {
      store_dir: /data
      sync_interval: always
    }
---
apiVersion: v1
kind: Service
metadata: {name: nats}
spec:
  selector: {app: nats}
  ports:
    - {name: client, port: 4222}
---
apiVersion: apps/v1
kind: StatefulSet
metadata: {name: nats}
spec:
  serviceName: nats
  replicas: 1
  selector:
    matchLabels: {app: nats}
  template:
    metadata:
      labels: {app: nats}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext: {runAsNonRoot: true, runAsUser: 10001, fsGroup: 10001, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: nats
          image: nats:2.12-alpine
          args: [--config, /etc/unifilar/nats.conf]
          env:
            - {name: NATS_TOKEN, valueFrom: {secretKeyRef: {name: unifilar, key: nats-token}}}
          readinessProbe:
            httpGet: {path: /healthz, port: 8222}
          livenessProbe:
            httpGet: {path: "/healthz?js-enabled-only=true", port: 8222}
            initialDelaySeconds: 30
          resources:
            requests: {cpu: 250m, memory: 256Mi}
            limits: {memory: 2Gi}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          volumeMounts:
            - {name: settings, mountPath: /etc/unifilar}
            - {name: data, mountPath: /data}
      volumes:
        - {name: settings, configMap: {name: nats}}
  volumeClaimTemplates:
    - metadata: {name: data}
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 20Gi}
