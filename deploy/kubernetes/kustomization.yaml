apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
labels:
  - pairs:
      app.kubernetes.io/name: progeny
    includeSelectors: true
resources:
  - deployment.yaml
  - service.yaml
  - autoscaler.yaml
  - disruption-budget.yaml
  - network-policy.yaml
  - route.yaml
# No image is published. Build one from the Dockerfile, and name it in your overlay.
images:
  - name: progeny
    newTag: 0.2.0
