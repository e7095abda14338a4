# Described in docs/guides/monitoring.md. What comes from the database is the same on every replica, and alerts once.
groups:
  - name: irdb
    rules:
      - alert: IrdbDown
        expr: up{job="irdb"} == 0 or absent(up{job="irdb"})
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: IRDB {{ $labels.instance }} is down, or refuses the scrape's token.

      - alert: IrdbDatabaseDown
        expr: irdb_database_up == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.instance }} has lost PostgreSQL. It serves its last lists, and refuses reports.'

      - alert: IrdbServerErrors
        expr: |
          sum by (instance) (rate(irdb_http_request_duration_seconds_count{status=~"5.."}[5m]))
            / sum by (instance) (rate(irdb_http_request_duration_seconds_count[5m])) > 0.05
        for: 10m
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.instance }} fails over 5% of its requests.'

      - alert: IrdbReportsSlow
        expr: |
          histogram_quantile(0.99, sum by (instance, le) (
            rate(irdb_http_request_duration_seconds_bucket{route=~"/api/v1/report(/batch)?"}[5m])
          )) > 1
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: Reports to {{ $labels.instance }} wait over a second. Look at PostgreSQL's disk.

      - alert: IrdbRedisDown
        expr: irdb_redis_up == 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.instance }} has lost Redis, and keeps rate limits and Hawk nonces to itself.'

      # The floors of these two keep a small list, which doubles or halves all the time, from alerting.
      - alert: IrdbListShrank
        expr: |
          max by (policy) (irdb_list_entries) < max by (policy) (irdb_list_entries offset 1h) / 2
            and max by (policy) (irdb_list_entries offset 1h) >= 100
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: The list {{ $labels.policy }} has halved within an hour. Look at the audit log.

      - alert: IrdbListSurged
        expr: max by (policy) (irdb_list_entries) > 2 * max by (policy) (irdb_list_entries offset 1h) + 1000
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: The list {{ $labels.policy }} has doubled within an hour. Look for a bad reporter or feed.

      - alert: IrdbListCapped
        expr: max by (policy) (irdb_list_omitted_entries) > 0
        for: 1h
        labels: { severity: info }
        annotations:
          summary: max_entries leaves entries out of the list {{ $labels.policy }}.

      # A replica that has just started calls no host silent, so here one that does is enough.
      - alert: IrdbHostSilent
        expr: max by (host) (irdb_host_silent) == 1
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.host }} has stopped sending heartbeats. Run irdb-agent status there.'

      - alert: IrdbHostBlind
        expr: min by (host) (irdb_host_blind) == 1
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.host }} reads no log, or fails to read one, so attacks on it go unreported.'

      - alert: IrdbHostBehind
        expr: min by (host) (irdb_host_behind) == 1
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: The firewall of {{ $labels.host }} holds an old list, or is in the wrong mode.

      - alert: IrdbConsumerQuiet
        expr: min by (consumer) (irdb_consumer_quiet) == 1
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.consumer }} has stopped pulling, so its firewall gets no new bans or unbans.'

      - alert: IrdbReporterQuiet
        expr: min by (reporter) (irdb_reporter_quiet) == 1
        for: 5m
        labels: { severity: info }
        annotations:
          summary: '{{ $labels.reporter }} has stopped reporting.'

      - alert: IrdbReporterLimited
        expr: max by (reporter) (irdb_reporter_limit_reached) == 1
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.reporter }} has reached a limit. Its credential may have leaked.'

      - alert: IrdbListTooWide
        expr: max by (policy) (irdb_list_too_wide) == 1
        labels: { severity: warning }
        annotations:
          summary: The list of {{ $labels.policy }} covers an alarming share of the internet.

      - alert: IrdbFeedFailing
        expr: min by (feed) (irdb_feed_failing) == 1
        for: 1h
        labels: { severity: warning }
        annotations:
          summary: The feed {{ $labels.feed }} fails, and its last good copy stays in force.

      - alert: IrdbJobFailing
        expr: min by (name) (irdb_job_failing) == 1
        for: 30m
        labels: { severity: warning }
        annotations:
          summary: The last run of the job {{ $labels.name }} failed.

      # The job is hourly, and its time is 0 until its first run, which `for` waits out.
      - alert: IrdbSchedulerStopped
        expr: time() - max(irdb_job_last_success_timestamp_seconds{name="expire-entries"}) > 2 * 3600
        for: 75m
        labels: { severity: warning }
        annotations:
          summary: The hourly job has stopped. Without the scheduler, feeds go stale and nothing is pruned.
