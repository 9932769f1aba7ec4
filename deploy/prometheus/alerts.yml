groups:
  - name: progeny
    rules:
      - alert: ProgenyDown
        expr: absent(up{job="progeny"} == 1)
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: No replica answers Prometheus.

      - alert: ProgenyReplicaDown
        expr: up{job="progeny"} == 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} does not answer Prometheus."

      # A series appears with its first error, which increase() alone would miss.
      - alert: ProgenyInternalError
        expr: |
          sum by (route) (
            increase(progeny_http_request_duration_seconds_count{status="500"}[10m]) > 0
            or (progeny_http_request_duration_seconds_count{status="500"}
                unless progeny_http_request_duration_seconds_count{status="500"} offset 10m)
          )
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.route }} answered 500, which is always a bug. The log has the details."

      - alert: ProgenyOverloaded
        expr: |
          sum(rate(progeny_http_request_duration_seconds_count{status="429"}[5m]))
            / sum(rate(progeny_http_request_duration_seconds_count{route=~"/v1/.*"}[5m])) > 0.05
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Over 5% of requests are refused as overload. Add replicas or workers.

      - alert: ProgenyDeadlinesExceeded
        expr: |
          sum(rate(progeny_http_request_duration_seconds_count{status="504"}[15m]))
            / sum(rate(progeny_http_request_duration_seconds_count{route=~"/v1/.*"}[15m])) > 0.02
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: Over 2% of requests run out of time. Add workers or raise the time limit.

      - alert: ProgenyQuickLaneSlow
        expr: histogram_quantile(0.99, sum by (le) (rate(progeny_pool_wait_seconds_bucket{lane="quick"}[5m]))) > 0.05
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Quick requests wait over 50 ms for a worker. Add replicas.

      - alert: ProgenyMemoryBudgetFull
        expr: progeny_memory_held_bytes / progeny_memory_budget_bytes > 0.8
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} has little room for large requests. Raise its memory budget."
