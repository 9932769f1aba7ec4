apiVersion: apps/v1
kind: Deployment
metadata:
  name: progeny
spec:
  # The autoscaler sets the number of replicas.
  strategy:
    rollingUpdate:
      maxUnavailable: 0
      maxSurge: 1
  template:
    metadata:
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "9090"
    spec:
      automountServiceAccountToken: false
      # A Service named progeny would otherwise add PROGENY_* variables of its own.
      enableServiceLinks: false
      # The drain delay, the time limit and the stall timeout, with some to spare.
      terminationGracePeriodSeconds: 150
      securityContext:
        runAsNonRoot: true
        runAsUser: 65532
        runAsGroup: 65532
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: progeny
      containers:
        - name: progeny
          image: progeny
          env:
            - {name: PROGENY_LISTEN, value: ":8080"}
            - {name: PROGENY_ADMIN_LISTEN, value: ":9090"}
            - {name: PROGENY_WORKERS, value: "2"}
            - {name: PROGENY_DRAIN_DELAY, value: 10s}
          ports:
            - {name: http, containerPort: 8080}
            - {name: metrics, containerPort: 9090}
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 3
            timeoutSeconds: 2
            failureThreshold: 2
          # The admin port stays open while running jobs drain.
          livenessProbe:
            httpGet: {path: /healthz, port: metrics}
            periodSeconds: 10
            timeoutSeconds: 5
          resources:
            requests: {cpu: "2", memory: 512Mi}
            # The third core keeps throttling away from quick requests.
            limits: {cpu: "3", memory: 512Mi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
