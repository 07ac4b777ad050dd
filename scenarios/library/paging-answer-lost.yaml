name: paging-answer-lost
description: The UE's first answer dies with the radio link, and it answers the second attempt.
amf:
  paging: {timeout: 400ms, attempts: 2}
ues:
  - supi: imsi-001010000000001
    serviceRequests:
      - {outcome: lower-layer-failure}
      - {outcome: accept}
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 202, cause: ATTEMPTING_TO_REACH_UE}
  - expect: {operation: UEEvent, cause: LOWER_LAYER_FAILURE}
  - expect: {operation: Paging, reason: attempt 2}
  - expect: {operation: UpdateSMContext, carries: PDU_RES_SETUP_RSP}
