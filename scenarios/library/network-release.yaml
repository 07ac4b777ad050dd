name: network-release
description: The PCF ends the session of a connected UE.
ues:
  - supi: imsi-001010000000001
steps:
  - establish: {session: 1, dnn: internet}
  - policyRelease: {session: 1}
  - expect: {operation: N1N2MessageTransfer, carries: PDU_RES_REL_CMD, status: 200}
  - expect: {operation: SMContextStatusNotification, cause: RELEASED, within: 2s}
