# Other services reach it at https://faketenant:8443, and wait for it with
#   depends_on: { faketenant: { condition: service_healthy } }
services:
  faketenant:
    image: faketenant
    pull_policy: never
    environment:
      FAKETENANT_ADMIN_KEY: ${FAKETENANT_ADMIN_KEY:?Choose an admin key}
      FAKETENANT_TLS_NAME: faketenant
      FAKETENANT_SEED: /seeds/fabrikam.yaml
    volumes:
      - ../docs/examples:/seeds:ro
    ports:
      - 127.0.0.1:${HTTP_PORT:-8080}:8080
      - 127.0.0.1:${HTTPS_PORT:-8443}:8443
