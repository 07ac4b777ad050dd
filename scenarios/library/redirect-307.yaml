name: redirect-307
description: The AMF redirects one transfer, as in planned maintenance.
ues:
  - supi: imsi-001010000000001
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  # The Location is the same resource, where the model then answers.
  - stub:
      when: {operation: N1N2MessageTransfer}
      times: 1
      respond: {status: 307, cause: NF_CONSUMER_REDIRECT_ONE_TXN}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 307}
  - expect: {operation: N1N2MessageTransfer, status: 202, within: 2s}
  - expect: {operation: UpdateSMContext, carries: PDU_RES_SETUP_RSP}
