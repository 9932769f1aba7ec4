apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: progeny
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: progeny
