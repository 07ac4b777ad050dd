name: proxy-timeout
description: A proxy answers 504 with a bare problem, which says nothing about the UE.
ues:
  - supi: imsi-001010000000001
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  - stub:
      when: {operation: N1N2MessageTransfer}
      times: 1
      respond: {status: 504, cause: TARGET_NF_NOT_REACHABLE}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 504, cause: TARGET_NF_NOT_REACHABLE}
  - wait: 150ms
  - serviceRequest: {}
  - expect: {operation: UpdateSMContext, carries: PDU_RES_SETUP_RSP}
