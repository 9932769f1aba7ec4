apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: progeny
  labels:
    app.kubernetes.io/name: progeny
  # Any controller needs the equivalent of these: 32 MiB bodies, answers that
  # take two minutes, and POSTs repeated on another pod.
  annotations:
    nginx.ingress.kubernetes.io/proxy-body-size: 33m
    nginx.ingress.kubernetes.io/proxy-read-timeout: "130"
    nginx.ingress.kubernetes.io/proxy-next-upstream: error timeout http_503 non_idempotent
spec:
  rules:
    - host: progeny.example
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service:
                name: progeny
                port: {name: http}
