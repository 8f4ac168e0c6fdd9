# Three sites, each of which sees only its own file, and a coordinator that sees none.
# From the project's root (see docs/sites.md):
#
#   mkdir -p runs && export RUN_AS="$(id -u):$(id -g)" COMPOSE_FILE=conf/sites/docker-compose.yml
#   docker compose build && docker compose up -d east north west
#   docker compose run --rm --use-aliases coordinator
#
# The network is internal and no port is published, which is why --insecure will do here.
x-jvm: &jvm
  build: ../..
  user: "${RUN_AS:-1000:1000}"
  environment:
    JAVA_OPTS: "${JAVA_OPTS:-}"
  mem_limit: "${MEMORY:-1g}"
  networks: [cluster]
  stop_grace_period: 2m

services:
  coordinator:
    <<: *jvm
    command: ["${ACTION:-run}", "${CONF:-factories.conf}", "--workers", "3", "--host", "coordinator", "--insecure", "--wait", "300"]
    volumes:
      - ./factories.conf:/job/factories.conf:ro
      - ../../runs:/job/runs

  east:
    <<: *jvm
    command: ["worker", "--join", "coordinator:25520", "--data", "factory-east=rows.csv", "--insecure", "--wait", "300"]
    volumes:
      - ../data/factory-east.csv:/job/rows.csv:ro

  north:
    <<: *jvm
    command: ["worker", "--join", "coordinator:25520", "--data", "factory-north=rows.csv", "--insecure", "--wait", "300"]
    volumes:
      - ../data/factory-north.csv:/job/rows.csv:ro

  west:
    <<: *jvm
    command: ["worker", "--join", "coordinator:25520", "--data", "factory-west=rows.csv", "--insecure", "--wait", "300"]
    volumes:
      - ../data/factory-west.csv:/job/rows.csv:ro

networks:
  cluster:
    internal: true
