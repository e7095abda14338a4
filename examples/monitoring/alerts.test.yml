# promtool test rules alerts.test.yml
# Each case asks for all that fires, so it also shows that the other alerts stay quiet.
rule_files: [alerts.yml]

tests:
  - name: a restart is quiet, an outage is not
    interval: 1m
    input_series:
      - { series: 'up{job="irdb",instance="a"}', values: '1 0 1 1 0x5' }
      - { series: 'up{job="irdb",instance="b"}', values: '1x9' }
      - { series: 'irdb_database_up{instance="b"}', values: '1 0 1 1 0x5' }
      - { series: 'irdb_redis_up{instance="b"}', values: '1 0 1 1 0x5' }
    promql_expr_test:
      - { expr: &firing 'count by (alertname) (ALERTS{alertstate="firing"})', eval_time: 1m }
      - { expr: *firing, eval_time: 5m }
      - expr: *firing
        eval_time: 9m
        exp_samples:
          - { labels: '{alertname="IrdbDown"}', value: 1 }
          - { labels: '{alertname="IrdbDatabaseDown"}', value: 1 }
          - { labels: '{alertname="IrdbRedisDown"}', value: 1 }

  - name: no target at all is an outage
    promql_expr_test:
      - { expr: *firing, eval_time: 3m, exp_samples: [{ labels: '{alertname="IrdbDown"}', value: 1 }] }

  - name: server errors count, and refusals of clients do not
    interval: 1m
    input_series:
      - &up { series: 'up{job="irdb",instance="a"}', values: '1x300' }
      - { series: 'irdb_http_request_duration_seconds_count{status="202"}', values: '0+100x40' }
      - { series: 'irdb_http_request_duration_seconds_count{status="429"}', values: '0+100x40' }
      - { series: 'irdb_http_request_duration_seconds_count{status="503"}', values: '0+1x20 70+50x19' }
    promql_expr_test:
      - { expr: *firing, eval_time: 20m }
      - expr: *firing
        eval_time: 40m
        exp_samples: [{ labels: '{alertname="IrdbServerErrors"}', value: 1 }]

  - name: slow reports count, and pulls that wait do not
    interval: 1m
    input_series:
      - *up
      - series: 'irdb_http_request_duration_seconds_bucket{route="/api/v1/blocklist",le="1"}'
        values: '0x40'
      - series: 'irdb_http_request_duration_seconds_bucket{route="/api/v1/blocklist",le="5"}'
        values: '0+100x40'
      - series: 'irdb_http_request_duration_seconds_bucket{route="/api/v1/blocklist",le="+Inf"}'
        values: '0+100x40'
      - series: 'irdb_http_request_duration_seconds_bucket{route="/api/v1/report",le="1"}'
        values: '0+100x20 2000x19'
      - series: 'irdb_http_request_duration_seconds_bucket{route="/api/v1/report",le="5"}'
        values: '0+100x40'
      - series: 'irdb_http_request_duration_seconds_bucket{route="/api/v1/report",le="+Inf"}'
        values: '0+100x40'
    promql_expr_test:
      - { expr: *firing, eval_time: 20m }
      - {
          expr: *firing,
          eval_time: 40m,
          exp_samples: [{ labels: '{alertname="IrdbReportsSlow"}', value: 1 }],
        }

  - name: large lists that jump alert, and small ones do not
    interval: 1m
    input_series:
      - *up
      - { series: 'irdb_list_entries{policy="emptied"}', values: '5000x70 0x20' }
      - { series: 'irdb_list_entries{policy="flooded"}', values: '5000x70 20000x20' }
      - { series: 'irdb_list_entries{policy="small, emptied"}', values: '20x70 0x20' }
      - { series: 'irdb_list_entries{policy="small, flooded"}', values: '20x70 200x20' }
    promql_expr_test:
      - { expr: *firing, eval_time: 70m }
      - expr: count by (alertname, policy) (ALERTS{alertstate="firing"})
        eval_time: 80m
        exp_samples:
          - { labels: '{alertname="IrdbListShrank",policy="emptied"}', value: 1 }
          - { labels: '{alertname="IrdbListSurged",policy="flooded"}', value: 1 }

  - name: replicas alert once, and one with stale values not at all
    interval: 1m
    input_series:
      - *up
      - { series: 'irdb_consumer_quiet{consumer="edge",instance="a"}', values: '1x70' }
      - { series: 'irdb_consumer_quiet{consumer="edge",instance="b"}', values: '1x70' }
      - { series: 'irdb_consumer_quiet{consumer="mail",instance="a"}', values: '0x70' }
      - { series: 'irdb_consumer_quiet{consumer="mail",instance="b"}', values: '1x70' }
      - { series: 'irdb_reporter_quiet{reporter="web"}', values: '1x70' }
      - { series: 'irdb_feed_failing{feed="gone"}', values: '1x70' }
      - { series: 'irdb_feed_failing{feed="flaky"}', values: '0x50 1x19' }
      - { series: 'irdb_job_failing{name="prune-audit"}', values: '1x70' }
      - { series: 'irdb_list_omitted_entries{policy="small"}', values: '7x70' }
      - { series: 'irdb_reporter_limit_reached{reporter="leaked"}', values: '1x70' }
      - { series: 'irdb_list_too_wide{policy="small"}', values: '1x70' }
    promql_expr_test:
      - expr: *firing
        eval_time: 70m
        exp_samples:
          - { labels: '{alertname="IrdbConsumerQuiet"}', value: 1 }
          - { labels: '{alertname="IrdbReporterQuiet"}', value: 1 }
          - { labels: '{alertname="IrdbFeedFailing"}', value: 1 }
          - { labels: '{alertname="IrdbJobFailing"}', value: 1 }
          - { labels: '{alertname="IrdbListCapped"}', value: 1 }
          - { labels: '{alertname="IrdbReporterLimited"}', value: 1 }
          - { labels: '{alertname="IrdbListTooWide"}', value: 1 }

  - name: a host that reboots is quiet, and one that stays silent, blind or behind is not
    interval: 1m
    input_series:
      - *up
      - { series: 'irdb_host_silent{host="rebooted"}', values: '0x16 1x2 0x2' }
      - { series: 'irdb_host_behind{host="rebooted"}', values: '0x19 1' }
      - { series: 'irdb_host_silent{host="gone",instance="a"}', values: '1x20' }
      - { series: 'irdb_host_silent{host="gone",instance="restarted"}', values: '1x18 0 1' }
      - { series: 'irdb_host_blind{host="logless"}', values: '1x20' }
      - { series: 'irdb_host_behind{host="stuck"}', values: '1x20' }
    promql_expr_test:
      - { expr: *firing, eval_time: 4m }
      - expr: count by (alertname, host) (ALERTS{alertstate="firing"})
        eval_time: 20m
        exp_samples:
          - { labels: '{alertname="IrdbHostSilent",host="gone"}', value: 1 }
          - { labels: '{alertname="IrdbHostBlind",host="logless"}', value: 1 }
          - { labels: '{alertname="IrdbHostBehind",host="stuck"}', value: 1 }

  - name: a new installation waits an hour for its first run, and then the scheduler stops
    interval: 1m
    input_series:
      - { series: 'up{job="irdb",instance="a"}', values: '1x450' }
      # Installed at 3 h, when a time of 0 is long past; one run at 4 h.
      - series: 'irdb_job_last_success_timestamp_seconds{name="expire-entries"}'
        values: '_x180 0x59 14400x210'
    promql_expr_test:
      - { expr: *firing, eval_time: 239m }
      - { expr: *firing, eval_time: 6h }
      - expr: *firing
        eval_time: 440m
        exp_samples: [{ labels: '{alertname="IrdbSchedulerStopped"}', value: 1 }]
