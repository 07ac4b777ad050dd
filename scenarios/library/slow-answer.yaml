name: slow-answer
description: The AMF takes half a second to answer a transfer.
ues:
  - supi: imsi-001010000000001
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  - stub:
      when: {operation: N1N2MessageTransfer}
      times: 1
      delay: 500ms
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 202, cause: ATTEMPTING_TO_REACH_UE}
  - expect: {operation: UpdateSMContext, carries: PDU_RES_SETUP_RSP}
