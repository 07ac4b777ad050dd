name: redirect-308
description: The AMF answers that the resource has moved for good.
ues:
  - supi: imsi-001010000000001
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  # The Location is the same resource, where the model then answers.
  - stub:
      when: {operation: N1N2MessageTransfer}
      times: 1
      respond: {status: 308}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 308}
  - expect: {operation: N1N2MessageTransfer, status: 202, within: 2s}
  - expect: {operation: UpdateSMContext, carries: PDU_RES_SETUP_RSP}
