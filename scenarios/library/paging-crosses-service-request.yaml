name: paging-crosses-service-request
description: The UE asks for service by itself while it is being paged.
ues:
  - supi: imsi-001010000000001
    paging:
      - {outcome: timeout}
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 202, cause: ATTEMPTING_TO_REACH_UE}
  - serviceRequest: {}
  # The stored request gives way to the UE's own, and nothing has failed.
  - expect: {operation: UpdateSMContext, json: {/upCnxState: ACTIVATING}}
  - expect: {operation: UpdateSMContext, carries: PDU_RES_SETUP_RSP}
  - expectNone: {operation: N1N2TransferFailureNotification, for: 200ms}
