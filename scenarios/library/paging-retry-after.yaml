name: paging-retry-after
description: The first paging fails with a retryAfter, and the UE answers the second.
ues:
  - supi: imsi-001010000000001
    paging:
      - {outcome: timeout, after: 200ms, retryAfter: 1s}
      - {outcome: respond}
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 202, cause: ATTEMPTING_TO_REACH_UE}
  - expect: {operation: N1N2TransferFailureNotification, cause: UE_NOT_RESPONDING, json: {/retryAfter: 1}, within: 8s}
  - wait: 150ms
  # Data that comes before retryAfter has passed should wait (TS 29.518 §5.2.2.3.2).
  - downlinkData: {session: 1}
  - wait: 1s
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 202, cause: ATTEMPTING_TO_REACH_UE, orSkip: the SMF no longer pages}
  - expect: {operation: UpdateSMContext, carries: PDU_RES_SETUP_RSP}
