name: paging-failure-unspecified
description: The paging fails for no stated reason.
ues:
  - supi: imsi-001010000000001
    paging:
      - {outcome: fail, after: 200ms}
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 202, cause: ATTEMPTING_TO_REACH_UE}
  - expect: {operation: N1N2TransferFailureNotification, cause: FAILURE_CAUSE_UNSPECIFIED, within: 8s}
