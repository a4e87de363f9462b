global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: orrery
    authorization:
      credentials_file: /tmp/orrery-metrics-key
    static_configs:
      - targets: ["orrery:8080"]
