name: relocation-required
description: The SM context has to move to another SMF before anything is delivered.
ues:
  - supi: imsi-001010000000001
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  - set: {sessions: [{id: 1, relocationRequired: true}]}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 403, cause: SM_CONTEXT_RELOCATION_REQUIRED}
  - wait: 150ms
