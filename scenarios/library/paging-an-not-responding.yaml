name: paging-an-not-responding
description: The access network does not answer the paging.
ues:
  - supi: imsi-001010000000001
    paging:
      - {outcome: fail, cause: AN_NOT_RESPONDING, after: 200ms}
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 202, cause: ATTEMPTING_TO_REACH_UE}
  - expect: {operation: N1N2TransferFailureNotification, cause: AN_NOT_RESPONDING, within: 8s}
