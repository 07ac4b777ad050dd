name: paging-meets-handover
description: A handover starts before the stored message is delivered.
ues:
  - supi: imsi-001010000000001
    paging:
      - {outcome: fail, cause: TEMPORARY_REJECT_HANDOVER_ONGOING, after: 200ms}
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 202, cause: ATTEMPTING_TO_REACH_UE}
  - expect: {operation: N1N2TransferFailureNotification, cause: TEMPORARY_REJECT_HANDOVER_ONGOING, within: 8s}
