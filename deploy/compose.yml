x-dagster: &dagster
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  env_file: obce.env
  environment:
    OBCE_CRON: 30 3 * * *
  volumes:
    # One volume, so that the site shares its snapshot's files with the data folder.
    - obce:/var/lib/obce
  init: true
  restart: unless-stopped

services:
  # Runs the schedule, and every run that the web interface queues.
  daemon: *dagster

  dagster:
    <<: *dagster
    command:
      - sh
      - -c
      - obce dagster-home && exec dagster-webserver -m pipeline.definitions -h 0.0.0.0 -p 3000
    ports:
      # It has no login, so it is not open to the network.
      - 127.0.0.1:3000:3000

  site:
    image: caddy:2
    depends_on:
      - daemon
    environment:
      OBCE_DOMAIN: ${OBCE_DOMAIN:-:80}
    ports:
      - 80:80
      - 443:443
    volumes:
      - ./Caddyfile:/etc/caddy/Caddyfile:ro
      - obce:/var/lib/obce:ro
      - certificates:/data
    restart: unless-stopped

volumes:
  obce:
    name: obec-health
  certificates:
