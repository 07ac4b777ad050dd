name: max-active-sessions
description: An NB-IoT UE has two user planes, and data comes for a third session.
ues:
  - supi: imsi-001010000000001
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  - establish: {session: 2, dnn: internet}
  - establish: {session: 3, dnn: internet}
  - set: {rat: nbiot}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 409, cause: MAX_ACTIVE_SESSIONS_EXCEEDED}
  - wait: 150ms
