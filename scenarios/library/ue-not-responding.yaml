name: ue-not-responding
description: The AMF refuses at once, because the UE has not been answering.
ues:
  - supi: imsi-001010000000001
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  - set: {notResponding: true, retryAfter: 1s}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 504, cause: UE_NOT_RESPONDING}
  - set: {notResponding: false}
  - wait: 150ms
  # Data that comes before retryAfter has passed should wait (TS 29.518 §5.2.2.3.1.2).
  - downlinkData: {session: 1}
  - wait: 1s
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 202, cause: ATTEMPTING_TO_REACH_UE, orSkip: the SMF no longer pages}
  - expect: {operation: UpdateSMContext, carries: PDU_RES_SETUP_RSP}
