# docs/install.md describes both services.
services:
  sbimock:
    build: .
    command: [serve, /scenarios/lab.yaml, --watch, --admin, "0.0.0.0:29519", --advertise, "${SBIMOCK_ADVERTISE:-sbimock}"]
    environment:
      SBIMOCK_ADMIN_TOKEN: ${SBIMOCK_ADMIN_TOKEN:?set it to a secret of your own}
    ports:
      - 127.0.0.1:29518:29518
      - 127.0.0.1:29519:29519
    volumes:
      - ./examples:/scenarios:ro
    healthcheck:
      test: [CMD, /sbimock, health]
      interval: 5s
      timeout: 3s
      retries: 3
    read_only: true
    cap_drop: [ALL]

  contract:
    build: .
    profiles: [test]
    command: [test, --advertise, contract]
    # Passed on from your shell. Without SBIMOCK_SMF, the built-in SMF is tested.
    environment:
      SBIMOCK_SMF: ${SBIMOCK_SMF:-}
      SBIMOCK_PFCP: ${SBIMOCK_PFCP:-}
      SBIMOCK_PEER: ${SBIMOCK_PEER:-}
    read_only: true
    cap_drop: [ALL]
