name: higher-priority-paging
description: Another consumer is paging the UE at a higher priority.
ues:
  - supi: imsi-001010000000001
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  - set: {pagingArp: 1, retryAfter: 1s}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 409, cause: HIGHER_PRIORITY_REQUEST_ONGOING}
  - set: {pagingArp: null}
  - wait: 150ms
  # Data that comes before retryAfter has passed must wait (TS 29.518 §5.2.2.3.1.2).
  - downlinkData: {session: 1}
  - wait: 1s
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 202, cause: ATTEMPTING_TO_REACH_UE, orSkip: the SMF no longer pages}
  - expect: {operation: UpdateSMContext, carries: PDU_RES_SETUP_RSP}
