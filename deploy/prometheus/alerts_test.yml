rule_files: [alerts.yml]
evaluation_interval: 1m

tests:
  - name: a healthy service raises nothing
    interval: 1m
    input_series:
      - {series: 'up{job="progeny",instance="a"}', values: 1x40}
      - {series: 'progeny_http_request_duration_seconds_count{route="/v1/study",status="200"}', values: 0+1000x40}
      - {series: 'progeny_http_request_duration_seconds_count{route="/v1/study",status="429"}', values: 0+10x40}
      - {series: 'progeny_http_request_duration_seconds_count{route="/v1/study",status="504"}', values: 0+1x40}
      - {series: 'progeny_pool_wait_seconds_bucket{lane="quick",le="0.01"}', values: 0+1000x40}
      - {series: 'progeny_pool_wait_seconds_bucket{lane="quick",le="+Inf"}', values: 0+1000x40}
      - {series: 'progeny_memory_held_bytes{instance="a"}', values: 10x40}
      - {series: 'progeny_memory_budget_bytes{instance="a"}', values: 100x40}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 40m, exp_samples: []}

  - name: replicas go down one after the other
    interval: 1m
    input_series:
      - {series: 'up{job="progeny",instance="a"}', values: 0x20}
      - {series: 'up{job="progeny",instance="b"}', values: 1x10 0x9}
    alert_rule_test:
      - {eval_time: 10m, alertname: ProgenyDown, exp_alerts: []}
      - eval_time: 10m
        alertname: ProgenyReplicaDown
        exp_alerts:
          - exp_labels: {severity: warning, job: progeny, instance: a}
            exp_annotations: {summary: a does not answer Prometheus.}
      - eval_time: 13m
        alertname: ProgenyDown
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: No replica answers Prometheus.}

  - name: the very first 500 fires, and then clears
    interval: 1m
    input_series:
      - {series: 'progeny_http_request_duration_seconds_count{route="/v1/study",status="500"}', values: _x15 1x25}
    alert_rule_test:
      - eval_time: 17m
        alertname: ProgenyInternalError
        exp_alerts:
          - exp_labels: {severity: warning, route: /v1/study}
            exp_annotations: {summary: "/v1/study answered 500, which is always a bug. The log has the details."}
      - {eval_time: 35m, alertname: ProgenyInternalError, exp_alerts: []}

  - name: a service past its capacity
    interval: 1m
    input_series:
      - {series: 'progeny_http_request_duration_seconds_count{route="/v1/study",status="200"}', values: 0+80x40}
      - {series: 'progeny_http_request_duration_seconds_count{route="/v1/study",status="429"}', values: 0+10x40}
      - {series: 'progeny_http_request_duration_seconds_count{route="/v1/study",status="504"}', values: 0+10x40}
      - {series: 'progeny_pool_wait_seconds_bucket{lane="quick",le="0.05"}', values: 0+50x40}
      - {series: 'progeny_pool_wait_seconds_bucket{lane="quick",le="0.25"}', values: 0+100x40}
      - {series: 'progeny_pool_wait_seconds_bucket{lane="quick",le="+Inf"}', values: 0+100x40}
      - {series: 'progeny_memory_held_bytes{instance="a"}', values: 85x40}
      - {series: 'progeny_memory_budget_bytes{instance="a"}', values: 100x40}
    alert_rule_test:
      - {eval_time: 5m, alertname: ProgenyOverloaded, exp_alerts: []}
      - eval_time: 20m
        alertname: ProgenyOverloaded
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: Over 5% of requests are refused as overload. Add replicas or workers.}
      - eval_time: 20m
        alertname: ProgenyDeadlinesExceeded
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: Over 2% of requests run out of time. Add workers or raise the time limit.}
      - eval_time: 20m
        alertname: ProgenyQuickLaneSlow
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: Quick requests wait over 50 ms for a worker. Add replicas.}
      - eval_time: 20m
        alertname: ProgenyMemoryBudgetFull
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations: {summary: a has little room for large requests. Raise its memory budget.}
