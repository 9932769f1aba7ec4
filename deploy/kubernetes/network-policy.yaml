apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: progeny
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: progeny
  # The service calls nothing, so no egress is allowed.
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels:
              kubernetes.io/metadata.name: gateway
      ports:
        - {port: http, protocol: TCP}
    - from:
        - namespaceSelector:
            matchLabels:
              kubernetes.io/metadata.name: monitoring
      ports:
        - {port: metrics, protocol: TCP}
