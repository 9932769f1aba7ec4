apiVersion: v1
kind: Service
metadata:
  name: progeny
spec:
  ports:
    - {name: http, port: 80, targetPort: http}
