# A cluster on one machine. CI neither builds nor starts it. See docs/deployment.md.
x-netkiln: &netkiln
  build: .
  environment:
    NETKILN_DATABASE: postgres://netkiln@postgres/netkiln
    # Taken from .env, if it is there.
    NETKILN_PUBLIC_URL:
    PGPASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}
  depends_on:
    postgres:
      condition: service_healthy
  restart: unless-stopped
  # Longer than --drain-timeout.
  stop_grace_period: 30s

services:
  postgres:
    image: postgres:15
    environment:
      POSTGRES_USER: netkiln
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}
    volumes:
      - store:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=netkiln]
      interval: 2s
      retries: 30
    restart: unless-stopped

  server:
    <<: *netkiln
    command: [serve, --workers=0]
    ports:
      # Tokens travel in the clear, so reach this port through a proxy that speaks TLS.
      - 127.0.0.1:4000:4000
    healthcheck:
      test:
        - CMD
        - node
        - --eval
        - fetch('http://127.0.0.1:4000/readyz').then((answer) => process.exit(+!answer.ok))
      interval: 10s

  worker:
    <<: *netkiln
    command: [worker]

volumes:
  store:
