apiVersion: gateway.networking.k8s.io/v1
kind: HTTPRoute
metadata:
  name: progeny
spec:
  # The cluster's Gateway, which holds the TLS settings and must allow routes from this namespace.
  parentRefs:
    - {name: gateway, namespace: gateway}
  hostnames: [progeny.example]
  rules:
    - matches:
        - path: {type: PathPrefix, value: /}
      backendRefs:
        - {name: progeny, port: 80}
      # This may cover the transfers as well as --timeout. Some gateways allow only 15 s unless told.
      timeouts:
        request: 300s
