# Put POSTGRES_PASSWORD and NATS_TOKEN in .env first: docs/operations.md has the commands.
name: unifilar

x-unifilar: &unifilar
  image: unifilar:0.1.0
  build: {context: ., dockerfile: deploy/Dockerfile}
  restart: unless-stopped
  init: true
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  tmpfs: [/tmp]
  volumes: ["cache:/var/cache/unifilar"]
  stop_grace_period: 35s

# Workers have no published port and no fixed name, so `--scale transients=N` just works.
x-worker: &worker
  <<: *unifilar
  environment:
    UNIFILAR_NATS_URL: nats://unifilar-${NATS_TOKEN:?Set NATS_TOKEN in .env}@nats:4222
    UNIFILAR_READY_FILE: /tmp/ready
  networks: [broker]
  depends_on:
    nats: {condition: service_healthy}
  healthcheck:
    test: [CMD-SHELL, 'test -n "$$(find "$$UNIFILAR_READY_FILE" -newermt "-30 seconds")"']
    interval: 10s
    start_period: 5m

services:
  postgres:
    image: postgres:18-bookworm
    restart: unless-stopped
    environment:
      POSTGRES_USER: unifilar
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes: ["postgres:/var/lib/postgresql"]
    networks: [database]
    healthcheck:
      test: [CMD, pg_isready, --quiet, --host=127.0.0.1, --username=unifilar]
      interval: 5s
      start_period: 1m

  nats:
    image: nats:2.12-alpine
    restart: unless-stopped
    command: [--config, /etc/nats/unifilar.conf]
    environment:
      NATS_HOST: '"0.0.0.0"'
      NATS_PORT: "4222"
      NATS_MONITOR: '"127.0.0.1:8222"'
      NATS_STORE: /data
      # The prefix keeps NATS from reading a token that starts with digits as a number.
      NATS_TOKEN: unifilar-${NATS_TOKEN:?Set NATS_TOKEN in .env}
    volumes: ["./deploy/nats.conf:/etc/nats/unifilar.conf:ro", "nats:/data"]
    networks: [broker]
    healthcheck:
      test: [CMD, wget, --quiet, --spider, "http://127.0.0.1:8222/healthz"]
      interval: 5s
      start_period: 1m

  gateway:
    <<: *unifilar
    command: [gateway]
    environment:
      UNIFILAR_HOST: 0.0.0.0
      UNIFILAR_PORT: "8000"
      UNIFILAR_DATABASE_URL: postgresql://unifilar:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}@postgres:5432/postgres
      UNIFILAR_NATS_URL: nats://unifilar-${NATS_TOKEN:?Set NATS_TOKEN in .env}@nats:4222
    ports: ["${UNIFILAR_PUBLISH:-127.0.0.1:8000}:8000"]
    networks: [default, database, broker]
    depends_on:
      postgres: {condition: service_healthy}
      nats: {condition: service_healthy}
    healthcheck:
      test: [CMD, python, -c, "import urllib.request; urllib.request.urlopen('http://127.0.0.1:8000/readyz')"]
      interval: 10s
      start_period: 5m

  power_flow: {<<: *worker, command: [worker, power_flow]}
  short_circuit: {<<: *worker, command: [worker, short_circuit]}
  grounding: {<<: *worker, command: [worker, grounding]}
  lightning: {<<: *worker, command: [worker, lightning]}
  insulation: {<<: *worker, command: [worker, insulation]}
  protection: {<<: *worker, command: [worker, protection]}
  transients: {<<: *worker, command: [worker, transients]}
  reports: {<<: *worker, command: [worker, reports]}
  imports: {<<: *worker, command: [worker, imports]}

networks:
  default: {}
  database: {internal: true}
  broker: {internal: true}

volumes:
  postgres: {}
  nats: {}
  cache: {}
