name: lab
description: UEs to develop an SMF against, which docker-compose.yaml serves.
amf:
  paging: {timeout: 2s, attempts: 2}
ues:
  - supi: imsi-001010000000001
    description: Connected, so transfers get 200.
  - supi: imsi-001010000000002
    description: Idle, and answers its paging.
    cm: idle
    paging:
      - {outcome: respond, after: 500ms}
  - supi: imsi-001010000000003
    description: Idle, and never answers.
    cm: idle
    paging:
      - {outcome: timeout}
  - supi: imsi-001010000001000
    description: A thousand more that are connected.
    count: 1000
steps:
  - establish: {ue: imsi-001010000000003}
  - idle: {ue: imsi-001010000000003}
  - downlinkData: {ue: imsi-001010000000003}
  - expect: {operation: N1N2MessageTransfer, status: 202}
  - expect: {operation: N1N2TransferFailureNotification, cause: UE_NOT_RESPONDING, within: 10s}
