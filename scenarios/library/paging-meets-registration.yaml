name: paging-meets-registration
description: The UE starts a registration while it is being paged.
ues:
  - supi: imsi-001010000000001
    paging:
      - {outcome: fail, cause: TEMPORARY_REJECT_REGISTRATION_ONGOING, after: 200ms}
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 202, cause: ATTEMPTING_TO_REACH_UE}
  - expect: {operation: N1N2TransferFailureNotification, cause: TEMPORARY_REJECT_REGISTRATION_ONGOING, within: 8s}
