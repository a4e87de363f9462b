# Orrery on PostgreSQL, watched by Prometheus and Grafana. It needs three secrets in .env; see docs/operations.md.
# Every port is published on loopback only.
services:
  orrery:
    build: .
    init: true
    restart: unless-stopped
    # Longer than ORRERY_SHUTDOWN_TIMEOUT_MS, so that accepted work can finish.
    stop_grace_period: 50s
    read_only: true
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    environment:
      ORRERY_ADMIN_KEY: ${ORRERY_ADMIN_KEY:?set it in .env}
      ORRERY_METRICS_KEY: ${ORRERY_METRICS_KEY:?set it in .env}
      ORRERY_DATABASE_URL: postgres://orrery@postgres:5432/orrery
      PGPASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    ports: ["127.0.0.1:8080:8080"]
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: orrery
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      # Over TCP: the server that the image starts to set itself up listens on a socket only.
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=orrery"]
      interval: 2s
      retries: 30

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    environment:
      ORRERY_METRICS_KEY: ${ORRERY_METRICS_KEY:?set it in .env}
    # Prometheus reads a key from a file, not from its environment.
    entrypoint:
      - sh
      - -c
      - >-
        printf %s "$$ORRERY_METRICS_KEY" > /tmp/orrery-metrics-key &&
        exec prometheus --config.file=/etc/prometheus/prometheus.yml --storage.tsdb.path=/prometheus
    volumes:
      - ./monitoring/prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - ./monitoring/alerts.yml:/etc/prometheus/alerts.yml:ro
      - prometheus:/prometheus
    ports: ["127.0.0.1:9090:9090"]

  grafana:
    image: grafana/grafana:12.1.0
    restart: unless-stopped
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_SECURITY_DISABLE_INITIAL_ADMIN_CREATION: "true"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/orrery.json
    volumes:
      - ./monitoring/grafana/datasource.yml:/etc/grafana/provisioning/datasources/orrery.yml:ro
      - ./monitoring/grafana/provider.yml:/etc/grafana/provisioning/dashboards/orrery.yml:ro
      - ./monitoring/grafana/dashboard.json:/etc/grafana/dashboards/orrery.json:ro
    ports: ["127.0.0.1:3000:3000"]

volumes:
  postgres:
  prometheus:
