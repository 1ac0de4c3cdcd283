# KEDA scales the transient workers on their queue's depth. The depth is read from Postgres, not
# from the broker: for fairness, a long run keeps only two of its parts on the broker at a time.
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata: {name: database}
spec:
  secretTargetRef:
    - {parameter: connection, name: unifilar, key: database-url}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: {name: transients}
spec:
  scaleTargetRef: {name: transients}
  minReplicaCount: 1
  maxReplicaCount: 32
  triggers:
    - type: postgresql
      authenticationRef: {name: database}
      metadata:
        query: >-
          SELECT count(*) FROM jobs JOIN studies ON studies.id = jobs.study_id
          WHERE studies.status IN ('queued', 'running') AND jobs.service = 'transients'
          AND jobs.state IN ('waiting', 'queued', 'running')
        targetQueryValue: "20"
