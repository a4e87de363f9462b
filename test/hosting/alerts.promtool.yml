# For `promtool test rules`: a sick replica raises every alert, and a healthy one none.
rule_files: [../../monitoring/alerts.yml]
tests:
  - interval: 1m
    input_series:
      - { series: 'up{job="orrery", instance="sick"}', values: 0x20 }
      - { series: 'up{job="orrery", instance="well"}', values: 1x20 }
      - { series: 'orrery_database_up{instance="sick"}', values: 0x20 }
      - { series: 'orrery_database_up{instance="well"}', values: 1x20 }
      - series: 'orrery_http_request_duration_seconds_count{instance="sick", route="/v1/run", status="500"}'
        values: _x15 1x5
      - series: 'orrery_http_request_duration_seconds_count{instance="sick", route="/v1/run", status="503"}'
        values: 0+60x20
      - series: 'orrery_http_request_duration_seconds_count{instance="well", route="/v1/run", status="500"}'
        values: 1x20
      - series: 'orrery_http_request_duration_seconds_count{instance="well", route="/v1/run", status="503"}'
        values: 0+1x20
      - series: 'orrery_http_request_duration_seconds_count{instance="well", route="/v1/run", status="422"}'
        values: 0+600x20
      - { series: 'orrery_queue_wait_seconds_bucket{instance="sick", le="2.5"}', values: 0x20 }
      - { series: 'orrery_queue_wait_seconds_bucket{instance="sick", le="+Inf"}', values: 0+60x20 }
      - { series: 'orrery_queue_wait_seconds_bucket{instance="well", le="0.1"}', values: 0+60x20 }
      - { series: 'orrery_queue_wait_seconds_bucket{instance="well", le="+Inf"}', values: 0+60x20 }
      - { series: 'orrery_worker_restarts_total{instance="sick", reason="died"}', values: 0+5x20 }
      - { series: 'orrery_worker_restarts_total{instance="well", reason="died"}', values: 0x15 1x5 }
    promql_expr_test:
      - expr: count by (instance) (ALERTS{alertstate="firing"})
        eval_time: 20m
        exp_samples:
          - { labels: '{instance="sick"}', value: 6 }
