# Two replicas behind nginx at http://127.0.0.1:8080/progeny/, with Prometheus at port 9090.
name: progeny

x-hardened: &hardened
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-replica: &replica
  <<: *hardened
  build: ..
  mem_limit: 512m
  # The drain delay, the time limit and the stall timeout, with some to spare.
  stop_grace_period: 140s
  environment:
    PROGENY_ADMIN_LISTEN: ":9090"
    PROGENY_BASE_PATH: /progeny
    PROGENY_DRAIN_DELAY: 1s
    PROGENY_TRUSTED_PROXIES: 172.28.0.10
    PROGENY_WORKERS: "2"

# The addresses are fixed because nginx looks the replicas up only when it starts.
services:
  progeny-1:
    <<: *replica
    networks: {default: {ipv4_address: 172.28.0.11}}
  progeny-2:
    <<: *replica
    networks: {default: {ipv4_address: 172.28.0.12}}
  gateway:
    <<: *hardened
    image: nginx:1.28-alpine
    user: "101:101"
    entrypoint: [nginx, -p, /tmp, -e, stderr, -c, /etc/progeny/nginx.conf, -g, "daemon off;"]
    # Compose stops the gateway first. On SIGQUIT nginx finishes its requests, which may take as long as a replica's.
    stop_signal: SIGQUIT
    stop_grace_period: 140s
    tmpfs: [/tmp]
    volumes: ["./nginx:/etc/progeny:ro"]
    ports: ["127.0.0.1:8080:8080"]
    networks: {default: {ipv4_address: 172.28.0.10}}
    depends_on:
      progeny-1: {condition: service_healthy}
      progeny-2: {condition: service_healthy}
  prometheus:
    <<: *hardened
    image: prom/prometheus:v3.5.0
    volumes: ["./prometheus:/etc/prometheus:ro", "metrics:/prometheus"]
    ports: ["127.0.0.1:9090:9090"]
    networks: {default: {ipv4_address: 172.28.0.20}}

networks:
  default:
    ipam:
      config: [{subnet: 172.28.0.0/24}]

volumes:
  metrics:
