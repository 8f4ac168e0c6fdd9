# One run on a coordinator and WORKERS workers; see docs/cluster.md.
#
#   mkdir -p runs && export RUN_AS="$(id -u):$(id -g)" WORKERS=3 CONF=conf/lasso.conf
#   docker compose build && docker compose up -d worker
#   docker compose run --rm --use-aliases coordinator
#
# The network is internal and no port is published, which is why --insecure will do here.
services:
  coordinator:
    build: .
    user: "${RUN_AS:-1000:1000}"
    command: ["${ACTION:-run}", "${CONF:-conf/paper.conf}", "--workers", "${WORKERS:-2}", "--host", "coordinator", "--insecure", "--wait", "300"]
    environment:
      JAVA_OPTS: "${JAVA_OPTS:-}"
    mem_limit: "${COORDINATOR_MEMORY:-2g}"
    volumes:
      - ./conf:/job/conf:ro
      - ./runs:/job/runs
    networks: [cluster]
    # Time for the last checkpoint after Ctrl-C.
    stop_grace_period: 2m

  # No depends_on: Compose would then stop the workers first, and that checkpoint needs them.
  worker:
    build: .
    user: "${RUN_AS:-1000:1000}"
    command: ["worker", "--join", "coordinator:25520", "--insecure", "--wait", "300"]
    environment:
      JAVA_OPTS: "${JAVA_OPTS:-}"
    mem_limit: "${WORKER_MEMORY:-2g}"
    networks: [cluster]
    stop_grace_period: 2m
    deploy:
      replicas: ${WORKERS:-2}

networks:
  cluster:
    internal: true
