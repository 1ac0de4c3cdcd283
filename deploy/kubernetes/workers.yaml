# One deployment for each service. They differ only in their name and their memory.
apiVersion: apps/v1
kind: Deployment
metadata: {name: power-flow}
spec:
  selector: {matchLabels: {app: power-flow}}
  template:
    metadata: {labels: {app: power-flow}}
    spec:
      terminationGracePeriodSeconds: 35
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, runAsUser: 10001, fsGroup: 10001, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: worker
          image: unifilar:0.1.0
          args: [worker, power_flow, --ready-file, /tmp/ready]
          env:
            - {name: UNIFILAR_NATS_URL, valueFrom: {secretKeyRef: {name: unifilar, key: nats-url}}}
            - {name: UNIFILAR_JOB_MEMORY_MB, value: "3584"}
          readinessProbe: {exec: {command: [sh, -c, 'find /tmp/ready -newermt "-30 seconds" | grep .']}}
          resources: {requests: {cpu: 250m, memory: 384Mi}, limits: {memory: 4Gi}}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          volumeMounts:
            - {name: scratch, mountPath: /tmp, subPath: tmp}
            - {name: scratch, mountPath: /var/cache/unifilar, subPath: cache}
      volumes:
        - {name: scratch, emptyDir: {}}
---
apiVersion: apps/v1
kind: Deployment
metadata: {name: short-circuit}
spec:
  selector: {matchLabels: {app: short-circuit}}
  template:
    metadata: {labels: {app: short-circuit}}
    spec:
      terminationGracePeriodSeconds: 35
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, runAsUser: 10001, fsGroup: 10001, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: worker
          image: unifilar:0.1.0
          args: [worker, short_circuit, --ready-file, /tmp/ready]
          env:
            - {name: UNIFILAR_NATS_URL, valueFrom: {secretKeyRef: {name: unifilar, key: nats-url}}}
            - {name: UNIFILAR_JOB_MEMORY_MB, value: "5632"}
          readinessProbe: {exec: {command: [sh, -c, 'find /tmp/ready -newermt "-30 seconds" | grep .']}}
          resources: {requests: {cpu: 250m, memory: 384Mi}, limits: {memory: 6Gi}}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          volumeMounts:
            - {name: scratch, mountPath: /tmp, subPath: tmp}
            - {name: scratch, mountPath: /var/cache/unifilar, subPath: cache}
      volumes:
        - {name: scratch, emptyDir: {}}
---
apiVersion: apps/v1
kind: Deployment
metadata: {name: grounding}
spec:
  selector: {matchLabels: {app: grounding}}
  template:
    metadata: {labels: {app: grounding}}
    spec:
      terminationGracePeriodSeconds: 35
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, runAsUser: 10001, fsGroup: 10001, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: worker
          image: unifilar:0.1.0
          args: [worker, grounding, --ready-file, /tmp/ready]
          env:
            - {name: UNIFILAR_NATS_URL, valueFrom: {secretKeyRef: {name: unifilar, key: nats-url}}}
            - {name: UNIFILAR_JOB_MEMORY_MB, value: "2560"}
          readinessProbe: {exec: {command: [sh, -c, 'find /tmp/ready -newermt "-30 seconds" | grep .']}}
          resources: {requests: {cpu: 250m, memory: 384Mi}, limits: {memory: 3Gi}}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          volumeMounts:
            - {name: scratch, mountPath: /tmp, subPath: tmp}
            - {name: scratch, mountPath: /var/cache/unifilar, subPath: cache}
      volumes:
        - {name: scratch, emptyDir: {}}
---
apiVersion: apps/v1
kind: Deployment
metadata: {name: lightning}
spec:
  selector: {matchLabels: {app: lightning}}
  template:
    metadata: {labels: {app: lightning}}
    spec:
      terminationGracePeriodSeconds: 35
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, runAsUser: 10001, fsGroup: 10001, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: worker
          image: unifilar:0.1.0
          args: [worker, lightning, --ready-file, /tmp/ready]
          env:
            - {name: UNIFILAR_NATS_URL, valueFrom: {secretKeyRef: {name: unifilar, key: nats-url}}}
            - {name: UNIFILAR_JOB_MEMORY_MB, value: "1536"}
          readinessProbe: {exec: {command: [sh, -c, 'find /tmp/ready -newermt "-30 seconds" | grep .']}}
          resources: {requests: {cpu: 250m, memory: 384Mi}, limits: {memory: 2Gi}}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          volumeMounts:
            - {name: scratch, mountPath: /tmp, subPath: tmp}
            - {name: scratch, mountPath: /var/cache/unifilar, subPath: cache}
      volumes:
        - {name: scratch, emptyDir: {}}
---
apiVersion: apps/v1
kind: Deployment
metadata: {name: insulation}
spec:
  selector: {matchLabels: {app: insulation}}
  template:
    metadata: {labels: {app: insulation}}
    spec:
      terminationGracePeriodSeconds: 35
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, runAsUser: 10001, fsGroup: 10001, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: worker
          image: unifilar:0.1.0
          args: [worker, insulation, --ready-file, /tmp/ready]
          env:
            - {name: UNIFILAR_NATS_URL, valueFrom: {secretKeyRef: {name: unifilar, key: nats-url}}}
            - {name: UNIFILAR_JOB_MEMORY_MB, value: "1536"}
          readinessProbe: {exec: {command: [sh, -c, 'find /tmp/ready -newermt "-30 seconds" | grep .']}}
          resources: {requests: {cpu: 250m, memory: 384Mi}, limits: {memory: 2Gi}}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          volumeMounts:
            - {name: scratch, mountPath: /tmp, subPath: tmp}
            - {name: scratch, mountPath: /var/cache/unifilar, subPath: cache}
      volumes:
        - {name: scratch, emptyDir: {}}
---
apiVersion: apps/v1
kind: Deployment
metadata: {name: protection}
spec:
  selector: {matchLabels: {app: protection}}
  template:
    metadata: {labels: {app: protection}}
    spec:
      terminationGracePeriodSeconds: 35
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, runAsUser: 10001, fsGroup: 10001, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: worker
          image: unifilar:0.1.0
          args: [worker, protection, --ready-file, /tmp/ready]
          env:
            - {name: UNIFILAR_NATS_URL, valueFrom: {secretKeyRef: {name: unifilar, key: nats-url}}}
            - {name: UNIFILAR_JOB_MEMORY_MB, value: "3584"}
          readinessProbe: {exec: {command: [sh, -c, 'find /tmp/ready -newermt "-30 seconds" | grep .']}}
          resources: {requests: {cpu: 250m, memory: 384Mi}, limits: {memory: 4Gi}}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          volumeMounts:
            - {name: scratch, mountPath: /tmp, subPath: tmp}
            - {name: scratch, mountPath: /var/cache/unifilar, subPath: cache}
      volumes:
        - {name: scratch, emptyDir: {}}
---
apiVersion: apps/v1
kind: Deployment
metadata: {name: transients}
spec:
  selector: {matchLabels: {app: transients}}
  template:
    metadata: {labels: {app: transients}}
    spec:
      terminationGracePeriodSeconds: 35
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, runAsUser: 10001, fsGroup: 10001, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: worker
          image: unifilar:0.1.0
          args: [worker, transients, --ready-file, /tmp/ready]
          env:
            - {name: UNIFILAR_NATS_URL, valueFrom: {secretKeyRef: {name: unifilar, key: nats-url}}}
            - {name: UNIFILAR_JOB_MEMORY_MB, value: "2560"}
          readinessProbe: {exec: {command: [sh, -c, 'find /tmp/ready -newermt "-30 seconds" | grep .']}}
          resources: {requests: {cpu: "1", memory: 384Mi}, limits: {memory: 3Gi}}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          volumeMounts:
            - {name: scratch, mountPath: /tmp, subPath: tmp}
            - {name: scratch, mountPath: /var/cache/unifilar, subPath: cache}
      volumes:
        - {name: scratch, emptyDir: {}}
---
apiVersion: apps/v1
kind: Deployment
metadata: {name: reports}
spec:
  selector: {matchLabels: {app: reports}}
  template:
    metadata: {labels: {app: reports}}
    spec:
      terminationGracePeriodSeconds: 35
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, runAsUser: 10001, fsGroup: 10001, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: worker
          image: unifilar:0.1.0
          args: [worker, reports, --ready-file, /tmp/ready]
          env:
            - {name: UNIFILAR_NATS_URL, valueFrom: {secretKeyRef: {name: unifilar, key: nats-url}}}
            - {name: UNIFILAR_JOB_MEMORY_MB, value: "3584"}
          readinessProbe: {exec: {command: [sh, -c, 'find /tmp/ready -newermt "-30 seconds" | grep .']}}
          resources: {requests: {cpu: 250m, memory: 384Mi}, limits: {memory: 4Gi}}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          volumeMounts:
            - {name: scratch, mountPath: /tmp, subPath: tmp}
            - {name: scratch, mountPath: /var/cache/unifilar, subPath: cache}
      volumes:
        - {name: scratch, emptyDir: {}}
---
apiVersion: apps/v1
kind: Deployment
metadata: {name: imports}
spec:
  selector: {matchLabels: {app: imports}}
  template:
    metadata: {labels: {app: imports}}
    spec:
      terminationGracePeriodSeconds: 35
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, runAsUser: 10001, fsGroup: 10001, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: worker
          image: unifilar:0.1.0
          args: [worker, imports, --ready-file, /tmp/ready]
          env:
            - {name: UNIFILAR_NATS_URL, valueFrom: {secretKeyRef: {name: unifilar, key: nats-url}}}
            - {name: UNIFILAR_JOB_MEMORY_MB, value: "3584"}
          readinessProbe: {exec: {command: [sh, -c, 'find /tmp/ready -newermt "-30 seconds" | grep .']}}
          resources: {requests: {cpu: 250m, memory: 384Mi}, limits: {memory: 4Gi}}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
          volumeMounts:
            - {name: scratch, mountPath: /tmp, subPath: tmp}
            - {name: scratch, mountPath: /var/cache/unifilar, subPath: cache}
      volumes:
        - {name: scratch, emptyDir: {}}
