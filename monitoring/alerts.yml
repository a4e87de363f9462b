# A script that fails is its author's matter, and raises no alert.
groups:
  - name: orrery
    rules:
      - alert: OrreryDown
        expr: up{job="orrery"} == 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: The replica is down, or refuses the metrics key.

      - alert: OrreryDatabaseDown
        expr: orrery_database_up == 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: The replica cannot reach its database. Stored scripts and tenants' keys get 503.

      - alert: OrreryInternalErrors
        # The second part sees a series' first error, which `increase` does not.
        expr: |
          increase(orrery_http_request_duration_seconds_count{status="500"}[10m]) > 0
          or (orrery_http_request_duration_seconds_count{status="500"}
            unless orrery_http_request_duration_seconds_count{status="500"} offset 10m)
        labels: { severity: warning }
        annotations:
          summary: A request got a 500, which is a fault in Orrery. The log has its cause.

      - alert: OrreryRefusingWork
        expr: |
          sum by (instance) (rate(orrery_http_request_duration_seconds_count{route=~"/v1/.*", status="503"}[5m]))
          / sum by (instance) (rate(orrery_http_request_duration_seconds_count{route=~"/v1/.*"}[5m])) > 0.01
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: Over 1% of requests get 503. If the database is up, add workers or replicas.

      - alert: OrreryQueueSlow
        expr: histogram_quantile(0.95, sum by (instance, le) (rate(orrery_queue_wait_seconds_bucket[5m]))) > 1
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: One job in twenty waits over a second for a worker. Add workers or replicas.

      - alert: OrreryWorkersRestarting
        expr: sum by (instance, reason) (increase(orrery_worker_restarts_total[10m])) > 10
        labels: { severity: warning }
        annotations:
          summary: Workers are being replaced often. The reason label says why.
