# kubectl apply -k deploy/kubernetes, once the Secret `unifilar` exists: see docs/operations.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: unifilar
resources:
  - nats.yaml
  - migration.yaml
  - gateway.yaml
  - workers.yaml
  - transients-scaling.yaml
images:
  - {name: unifilar, newTag: 0.1.0}
