# Copy settings.example.env to .env beside this file, fill it in, and run: docker compose up --detach
name: carrel

x-carrel: &carrel
  build: { context: .., dockerfile: docker/Dockerfile }
  env_file: .env
  environment:
    CARREL_DATABASE_URL: mysql://carrel:${DATABASE_PASSWORD:?Set it in .env}@mariadb/carrel
    CARREL_REDIS_URL: redis://redis
  # Scheduled backups and installed plugins.
  volumes: [carrel:/data]
  depends_on:
    mariadb: { condition: service_healthy }
    redis: { condition: service_healthy }
  init: true
  restart: unless-stopped
  stop_grace_period: 30s

services:
  web:
    <<: *carrel
    command: start --role web --host 0.0.0.0 --metrics-port 9280
    # On loopback, for a proxy on this machine to put TLS in front of.
    ports: ['127.0.0.1:4280:4280']

  worker:
    <<: *carrel
    command: start --role worker --host 0.0.0.0 --metrics-port 9280

  mariadb:
    image: mariadb:10.11
    command: --innodb-buffer-pool-size=1G --innodb-log-file-size=256M --max-allowed-packet=64M --max-connections=500
    environment:
      MARIADB_RANDOM_ROOT_PASSWORD: 'yes'
      MARIADB_DATABASE: carrel
      MARIADB_USER: carrel
      MARIADB_PASSWORD: ${DATABASE_PASSWORD:?Set it in .env}
    volumes:
      - mariadb:/var/lib/mysql
      - ./grants.sql:/docker-entrypoint-initdb.d/grants.sql:ro
    healthcheck:
      test: [CMD, healthcheck.sh, --connect, --innodb_initialized]
      interval: 5s
      start_period: 2m
    restart: unless-stopped

  redis:
    image: redis:7
    # It holds nothing that has to outlive it.
    command: [redis-server, --save, '', --appendonly, 'no']
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s
    restart: unless-stopped

volumes:
  carrel:
  mariadb:
