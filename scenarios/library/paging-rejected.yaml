name: paging-rejected
description: The UE hears the paging and turns it down.
ues:
  - supi: imsi-001010000000001
    paging:
      - {outcome: reject, after: 200ms}
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 202, cause: ATTEMPTING_TO_REACH_UE}
  - expect: {operation: N1N2TransferFailureNotification, cause: REJECTION_DUE_TO_PAGING_RESTRICTION, within: 8s}
