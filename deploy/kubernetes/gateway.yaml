apiVersion: v1
kind: Service
metadata: {name: gateway}
spec:
  selector: {app: gateway}
  ports:
    - {name: http, port: 80, targetPort: http}
---
apiVersion: apps/v1
kind: Deployment
metadata: {name: gateway}
spec:
  replicas: 2
  selector:
    matchLabels: {app: gateway}
  template:
    metadata:
      labels: {app: gateway}
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "8000"}
    spec:
      terminationGracePeriodSeconds: 40
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext: {runAsNonRoot: true, runAsUser: 10001, fsGroup: 10001, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: gateway
          image: unifilar:0.1.0
          args: [gateway, --host, 0.0.0.0]
          env:
            - {name: UNIFILAR_DATABASE_URL, valueFrom: {secretKeyRef: {name: unifilar, key: database-url}}}
            - {name: UNIFILAR_NATS_URL, valueFrom: {secretKeyRef: {name: unifilar, key: nats-url}}}
            - {name: UNIFILAR_JOB_MEMORY_MB, value: "2048"}
          ports:
            - {name: http, containerPort: 8000}
          # Not /readyz, which fails when any one service is down. A gateway should go on serving
          # what it can, and say 503 with the cause for the rest.
          startupProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            failureThreshold: 60
          readinessProbe:
            httpGet: {path: /healthz, port: http}
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            timeoutSeconds: 5
          lifecycle:
            preStop:
              exec: {command: [sleep, "5"]}
          resources:
            requests: {cpu: "1", memory: 1Gi}
            limits: {memory: 6Gi}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          volumeMounts:
            - {name: scratch, mountPath: /tmp, subPath: tmp}
            - {name: scratch, mountPath: /var/cache/unifilar, subPath: cache}
      volumes:
        - {name: scratch, emptyDir: {}}
