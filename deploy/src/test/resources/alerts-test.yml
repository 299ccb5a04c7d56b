# For `promtool test rules`.
rule_files: [../../../monitoring/alerts.yml]
tests:
  - name: a fleet at zero with nothing to do is quiet
    interval: 1m
    input_series:
      - {series: hiveline_gateway_ready, values: 1+0x40}
      - {series: hiveline_backlog, values: 0+0x40}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 40m, exp_samples: []}
  - name: one long run is not a stuck queue
    interval: 1m
    input_series:
      - {series: hiveline_gateway_ready, values: 1+0x40}
      - {series: hiveline_backlog, values: 2+0x40}
      - {series: hiveline_slots, values: 1+0x40}
      - {series: hiveline_slots_busy, values: 1+0x40}
      - {series: 'hiveline_results_total{status="COMPLETED"}', values: 7+0x40}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 40m, exp_samples: []}
  - name: runs too short for a scrape to see are not a stuck queue
    interval: 1m
    input_series:
      - {series: hiveline_gateway_ready, values: 1+0x40}
      - {series: hiveline_backlog, values: 1+0x40}
      - {series: hiveline_slots, values: 1+0x40}
      - {series: hiveline_slots_busy, values: 0+0x40}
      - {series: 'hiveline_results_total{status="COMPLETED"}', values: 0+50x40}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 40m, exp_samples: []}
  - name: gateways that lost Kafka
    interval: 1m
    input_series:
      - {series: hiveline_gateway_ready, values: 0+0x10}
      - {series: hiveline_backlog, values: NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 10m
        exp_samples: [{labels: '{alertname="HivelineNoGatewayReady"}', value: 1}]
  - name: a backlog with no worker
    interval: 1m
    input_series:
      - {series: hiveline_gateway_ready, values: 1+0x10}
      - {series: hiveline_backlog, values: 3+0x10}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 10m
        exp_samples: [{labels: '{alertname="HivelineNoWorkers"}', value: 1}]
  - name: a backlog beside idle workers
    interval: 1m
    input_series:
      - {series: hiveline_gateway_ready, values: 1+0x15}
      - {series: hiveline_backlog, values: 3+0x15}
      - {series: hiveline_slots, values: 1+0x15}
      - {series: hiveline_slots_busy, values: 0+0x15}
      - {series: 'hiveline_results_total{status="COMPLETED"}', values: 7+0x15}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 15m
        exp_samples: [{labels: '{alertname="HivelineQueueStuck"}', value: 1}]
  - name: a worker that is busy and not ready
    interval: 1m
    input_series:
      - {series: hiveline_gateway_ready, values: 1+0x10}
      - {series: hiveline_slots_busy, values: 1+0x10}
      - {series: hiveline_worker_ready, values: 0+0x10}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 10m
        exp_samples: [{labels: '{alertname="HivelineWorkerNotReady"}', value: 1}]
  - name: a dead letter from a worker that came and went between scrapes
    interval: 1m
    input_series:
      - {series: hiveline_gateway_ready, values: 1+0x40}
      - {series: hiveline_dead_letter_records, values: 4 4 NaN 4 4 4 4 4 5+0x32}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 7m, exp_samples: []}
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 10m
        exp_samples: [{labels: '{alertname="HivelineDeadLetters"}', value: 1}]
      - {expr: ALERTS, eval_time: 40m, exp_samples: []}
  - name: slow, failing, crashing and refusing
    interval: 1m
    input_series:
      - {series: hiveline_gateway_ready, values: 1+0x30}
      - {series: 'hiveline_run_wait_seconds_bucket{le="60.0"}', values: 0+5x30}
      - {series: 'hiveline_run_wait_seconds_bucket{le="300.0"}', values: 0+10x30}
      - {series: 'hiveline_run_wait_seconds_bucket{le="+Inf"}', values: 0+10x30}
      - {series: 'hiveline_results_total{status="COMPLETED"}', values: 0+8x30}
      - {series: 'hiveline_results_total{status="FAILED"}', values: 0+2x30}
      - {series: 'hiveline_handovers_total{reason="crash"}', values: 0+1x30}
      - {series: 'hiveline_dead_letters_total{code="NOT_AVRO"}', values: 0+0x24 1+0x5}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 30m
        exp_samples:
          - {labels: '{alertname="HivelineLongWaits"}', value: 1}
          - {labels: '{alertname="HivelineRunsFailing"}', value: 1}
          - {labels: '{alertname="HivelineWorkersCrashing"}', value: 1}
          - {labels: '{alertname="HivelineDeadLetters"}', value: 1}
  - name: live lines without their service
    interval: 1m
    input_series:
      - {series: hiveline_gateway_ready, values: 1+0x10}
      - {series: hiveline_live_lines, values: 3+0x10}
      - {series: hiveline_lines_ready, values: 1+0x4 0+0x5}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 4m, exp_samples: []}
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 10m
        exp_samples: [{labels: '{alertname="HivelineNoLineService"}', value: 1}]
  - name: live lines that are behind and get no plans
    interval: 1m
    input_series:
      - {series: hiveline_gateway_ready, values: 1+0x10}
      - {series: hiveline_lines_lag, values: 5000+0x10}
      - {series: hiveline_lines_failing, values: 1+0x10}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 10m
        exp_samples:
          - {labels: '{alertname="HivelineLinesBehind"}', value: 1}
          - {labels: '{alertname="HivelineLinesFailing"}', value: 1}
