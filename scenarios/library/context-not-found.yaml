name: context-not-found
description: The AMF has lost the UE, and answers 404.
ues:
  - supi: imsi-001010000000001
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  - set: {cm: deregistered}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 404, cause: CONTEXT_NOT_FOUND}
  - wait: 150ms
