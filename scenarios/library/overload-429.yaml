name: overload-429
description: The AMF warns that it is close to overload.
ues:
  - supi: imsi-001010000000001
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  - stub:
      when: {operation: N1N2MessageTransfer}
      times: 1
      respond: {status: 429, cause: NF_CONGESTION_RISK}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 429, cause: NF_CONGESTION_RISK}
  - wait: 150ms
  - serviceRequest: {}
  - expect: {operation: UpdateSMContext, carries: PDU_RES_SETUP_RSP}
