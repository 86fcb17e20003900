# Put POSTGRES_PASSWORD, REDIS_PASSWORD and PODIUM_WORKER_TOKEN (each from `openssl rand -hex 24`) in docker/.env. Then:
#   docker compose -f docker/compose.yaml up --detach --scale worker=2
#   docker compose -f docker/compose.yaml logs web    # the admin's password
name: podium

x-settings: &settings
  DATABASE_URL: postgresql://podium:${POSTGRES_PASSWORD:?set it in docker/.env}@postgres/podium
  REDIS_URL: redis://:${REDIS_PASSWORD:?set it in docker/.env}@redis
  PODIUM_WORKER_TOKEN: ${PODIUM_WORKER_TOKEN:?set it in docker/.env}

x-podium: &podium
  build:
    context: ..
    dockerfile: docker/Dockerfile
  init: true
  restart: unless-stopped
  cap_drop: [ALL]

services:
  postgres:
    image: postgres:18
    restart: unless-stopped
    command: [postgres, -c, max_connections=300]
    environment:
      POSTGRES_USER: podium
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in docker/.env}
    volumes: ["postgres:/var/lib/postgresql"]
    networks: [inside]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, podium]
      interval: 5s
      start_period: 30s

  # It keeps nothing on disk: the queue is rebuilt from Postgres.
  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --save, "", --requirepass, "${REDIS_PASSWORD:?set it in docker/.env}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set it in docker/.env}
    networks: [inside]
    healthcheck:
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]
      interval: 5s

  web:
    <<: *podium
    command: [web]
    environment: *settings
    security_opt: ["no-new-privileges:true"]
    # Loopback only: put a TLS proxy in front of it.
    ports: ["127.0.0.1:3000:3000"]
    volumes: ["files:/data"]
    networks: [inside, outside]
    depends_on:
      postgres: { condition: service_healthy }
      redis: { condition: service_healthy }
    healthcheck:
      test: [CMD, node, -e, "fetch('http://127.0.0.1:3000/healthz').then((reply) => process.exit(reply.ok ? 0 : 1))"]
      interval: 10s
      start_period: 30s

  # It shares no disk with the web server, and has no way out to the internet.
  worker:
    <<: *podium
    command: [worker]
    environment:
      <<: *settings
      PODIUM_BLOB_URL: http://web:3000
    # No capability and no root. The sandbox makes a user namespace and mounts a /proc in it, which Docker's
    # default seccomp profile, AppArmor profile and masked paths each forbid.
    security_opt: ["no-new-privileges:true", seccomp=unconfined, apparmor=unconfined, systempaths=unconfined]
    stop_grace_period: 2m
    networks: [inside]
    depends_on:
      web: { condition: service_healthy }
    healthcheck:
      test: [CMD, podium, worker, --check]
      interval: 1m
      start_period: 1m

networks:
  inside: { internal: true }
  outside:

volumes:
  postgres:
  files:
