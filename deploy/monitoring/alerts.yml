# Prometheus alerting rules. docs/operations.md says what to do about each.
groups:
  - name: hiveline
    rules:
      - alert: HivelineNoGatewayReady
        expr: absent(hiveline_gateway_ready == 1)
        for: 3m
        labels: {severity: critical}
        annotations:
          summary: No gateway is ready, so HTTP submissions fail and the autoscaler has no backlog to read.
      - alert: HivelineNoWorkers
        expr: max(hiveline_backlog > 0) unless on () (hiveline_slots > 0)
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: Runs are waiting and there is no worker.
      - alert: HivelineWorkerNotReady
        expr: min_over_time(hiveline_worker_ready[1m]) == 0
        for: 3m
        labels: {severity: critical}
        annotations:
          summary: The worker {{ $labels.instance }} cannot take work.
      - alert: HivelineQueueStuck
        expr: max(hiveline_backlog > 0) and on () (sum(max_over_time(hiveline_slots_busy[5m])) == 0) unless on () (sum(increase(hiveline_results_total[5m])) > 0)
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: Runs are waiting while every worker is idle.
      - alert: HivelineLongWaits
        expr: histogram_quantile(0.95, sum by (le) (rate(hiveline_run_wait_seconds_bucket[10m]))) > 60
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: More than one run in twenty waits over a minute for a worker.
      - alert: HivelineDeadLetters
        # The gateways count too, because a worker that was started for one bad record is first scraped after it.
        expr: sum by (code) (increase(hiveline_dead_letters_total[15m])) > 0 or on () max(delta((hiveline_dead_letter_records >= 0)[15m:30s])) > 0
        labels: {severity: warning}
        annotations:
          summary: Records went to the dead letters {{ with $labels.code }}with the code {{ . }}{{ else }}while no worker was being scraped{{ end }}.
      - alert: HivelineRunsFailing
        expr: sum(rate(hiveline_results_total{status="FAILED"}[15m])) / sum(rate(hiveline_results_total[15m])) > 0.1
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: More than one run in ten fails.
      - alert: HivelineWorkersCrashing
        expr: sum(increase(hiveline_handovers_total{reason="crash"}[30m])) > 3
        labels: {severity: warning}
        annotations:
          summary: Workers keep dying or freezing while they hold runs.
      - alert: HivelineNoLineService
        expr: max(hiveline_live_lines > 0) unless on () (hiveline_lines_ready == 1)
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: There are live lines and no instance of their service is ready, so events wait and plans go stale.
      - alert: HivelineLinesBehind
        expr: sum(hiveline_lines_lag) > 1000
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: Events reach live lines faster than they are taken.
      - alert: HivelineLinesFailing
        expr: sum(hiveline_lines_failing) > 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: A live line gets no new plan.
