# Gateways also migrate as they start, taking turns. This job does it where a failure is plain to
# see. It removes itself, so that the next release can be applied under the same name.
apiVersion: batch/v1
kind: Job
metadata: {name: migration}
spec:
  backoffLimit: 6
  ttlSecondsAfterFinished: 600
  template:
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, runAsUser: 10001, fsGroup: 10001, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: migration
          image: unifilar:0.1.0
          args: [migrate]
          env:
            - {name: UNIFILAR_DATABASE_URL, valueFrom: {secretKeyRef: {name: unifilar, key: database-url}}}
          resources:
            requests: {cpu: 100m, memory: 128Mi}
            limits: {memory: 512Mi}
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
