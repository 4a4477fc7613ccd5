# Put the token into .env (see .env.example), then: docker compose up --detach
services:
  bot:
    build: .
    restart: unless-stopped
    init: true
    env_file: .env
    environment:
      # Whatever .env says for a bot outside a container.
      AWARDBOT_DATA_DIR: /data
      AWARDBOT_WEBHOOK_LISTEN: 0.0.0.0
    volumes:
      - data:/data
    # For a webhook, behind a reverse proxy on this machine:
    # ports:
    #   - 127.0.0.1:8080:8080

  # Starts only with COMPOSE_PROFILES=postgres in .env. See docs/operations.md.
  postgres:
    image: postgres:16
    profiles: [postgres]
    restart: unless-stopped
    environment:
      POSTGRES_USER: awardbot
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-}
    volumes:
      - postgres:/var/lib/postgresql/data

volumes:
  data:
  postgres:
