# Described in docs/guides/monitoring.md. The rules and the dashboard expect the job to be named irdb.
rule_files:
  - alerts.yml

scrape_configs:
  - job_name: irdb
    scrape_interval: 30s
    authorization:
      # An admin token with the role viewer.
      credentials_file: irdb-token
    static_configs:
      # Each replica, never the proxy in front of them: counters are a process's own.
      - targets: ['127.0.0.1:8081']
