# Run `sh scripts/generate-secrets.sh` first. See docs/guides/deployment.md.
# Put further settings in docker-compose.override.yml.

x-service: &service
  restart: unless-stopped
  security_opt: ['no-new-privileges:true']
  logging:
    driver: json-file
    options: { max-size: 10m, max-file: '5' }

x-confined: &confined
  <<: *service
  init: true
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]

services:
  postgres:
    <<: *service
    image: postgres:18
    command: [postgres, -c, max_connections=200, -c, shared_buffers=256MB, -c, max_wal_size=2GB, -c, jit=off]
    environment:
      POSTGRES_USER: irdb
      POSTGRES_DB: irdb
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?run scripts/generate-secrets.sh}
      # No index then depends on the C library of the image.
      POSTGRES_INITDB_ARGS: --encoding=UTF8 --locale=C
    # From version 18 on, the image keeps its data in 18/docker below this path, and no longer in data.
    volumes: ['postgres:/var/lib/postgresql']
    shm_size: 256m
    stop_grace_period: 1m
    networks: [data]
    healthcheck:
      # Over TCP, since the image's temporary server at a first start answers on the socket.
      test: [CMD, pg_isready, --quiet, --host=127.0.0.1, --username=irdb]
      interval: 5s
      start_period: 5m

  redis:
    <<: *confined
    image: redis:8-alpine
    user: redis
    # The password goes in by standard input, where `ps` doesn't show it. Nothing here needs to be kept.
    command:
      - sh
      - -c
      - |
        exec redis-server - <<END
        requirepass $$REDISCLI_AUTH
        save ""
        END
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?run scripts/generate-secrets.sh}
    networks: [data]
    healthcheck:
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]
      interval: 5s

  # The health checks of the next three are in the Dockerfile.
  api:
    <<: *confined
    build: { context: ., target: api }
    environment:
      DATABASE_URL: postgresql://irdb:${POSTGRES_PASSWORD:?run scripts/generate-secrets.sh}@postgres:5432/irdb
      REDIS_URL: redis://:${REDIS_PASSWORD:?run scripts/generate-secrets.sh}@redis:6379
      ENCRYPTION_KEY: ${ENCRYPTION_KEY:?run scripts/generate-secrets.sh}
      BOOTSTRAP_ADMIN_TOKEN: ${BOOTSTRAP_ADMIN_TOKEN:?run scripts/generate-secrets.sh}
      LOCAL_ADMIN_PASSWORD: ${LOCAL_ADMIN_PASSWORD:?run scripts/generate-secrets.sh}
      UI_SERVICE_TOKEN: ${UI_SERVICE_TOKEN:?run scripts/generate-secrets.sh}
      INTERNAL_JOB_TOKEN: ${INTERNAL_JOB_TOKEN:?run scripts/generate-secrets.sh}
      IRDB_PUBLIC_URL: https://${IRDB_SITE:-localhost}
      # Caddy alone. Unnamed, its clients would all count as being on this private network.
      TRUSTED_PROXIES: &caddy ${IRDB_NETWORK:-172.29.83}.2
      # Caddy passes over a replica that it found by name only if that refuses the connection.
      LISTEN_WHEN_READY: 'true'
    stop_grace_period: 30s
    networks: [front, data]
    depends_on:
      postgres: { condition: service_healthy }
      redis: { condition: service_healthy }

  console:
    <<: *confined
    build: { context: ., target: console }
    environment:
      IRDB_URL: http://api:8081
      IRDB_PUBLIC_URL: https://${IRDB_SITE:-localhost}
      AUTH_URL: https://${IRDB_SITE:-localhost}
      AUTH_SECRET: ${AUTH_SECRET:?run scripts/generate-secrets.sh}
      UI_SERVICE_TOKEN: ${UI_SERVICE_TOKEN:?run scripts/generate-secrets.sh}
      TRUSTED_PROXIES: *caddy
    networks: [front]
    depends_on:
      api: { condition: service_healthy }

  scheduler:
    <<: *confined
    build: { context: ., target: scheduler }
    environment:
      IRDB_URL: http://api:8081
      INTERNAL_JOB_TOKEN: ${INTERNAL_JOB_TOKEN:?run scripts/generate-secrets.sh}
    networks: [front]
    depends_on:
      api: { condition: service_healthy }

  caddy:
    <<: *confined
    image: caddy:2-alpine
    cap_add: [NET_BIND_SERVICE]
    environment:
      IRDB_SITE: ${IRDB_SITE:-localhost}
      IRDB_TLS: ${IRDB_TLS:-acme}
      IRDB_API_DISCOVERY: dns
      IRDB_API_NAME: api
      IRDB_CONSOLE_UPSTREAM: console:8080
    ports: ['80:80', '443:443', '443:443/udp']
    volumes: ['./Caddyfile:/etc/caddy/Caddyfile:ro', 'caddy-data:/data', 'caddy-config:/config']
    stop_grace_period: 15s
    networks:
      front: { ipv4_address: *caddy }
    depends_on:
      api: { condition: service_healthy }
      console: { condition: service_healthy }
    healthcheck:
      test: [CMD, nc, -z, 127.0.0.1, '443']
      interval: 10s

networks:
  front:
    ipam:
      config:
        # It must be RFC 1918, or the API refuses the scheduler. Docker hands out the upper half only, so no
        # other container can get Caddy's address.
        - subnet: ${IRDB_NETWORK:-172.29.83}.0/24
          ip_range: ${IRDB_NETWORK:-172.29.83}.128/25
  data:
    internal: true

volumes:
  postgres:
  caddy-data:
  caddy-config:
