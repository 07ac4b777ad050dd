name: handover-ongoing
description: A handover holds the transfer back, and the SMF is given time before more data comes.
ues:
  - supi: imsi-001010000000001
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  - set: {ongoing: handover, retryAfter: 1s}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 409, cause: TEMPORARY_REJECT_HANDOVER_ONGOING}
  - set: {ongoing: null}
  - wait: 1100ms
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 202, cause: ATTEMPTING_TO_REACH_UE, orSkip: the SMF no longer pages}
  - expect: {operation: UpdateSMContext, carries: PDU_RES_SETUP_RSP}
