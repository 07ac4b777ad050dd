name: unspecified-refusal
description: The AMF refuses without saying why, and takes the next transfer.
ues:
  - supi: imsi-001010000000001
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  - stub:
      when: {operation: N1N2MessageTransfer}
      times: 1
      respond: {status: 403, cause: UNSPECIFIED}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 403, cause: UNSPECIFIED}
  - wait: 150ms
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 202, cause: ATTEMPTING_TO_REACH_UE, orSkip: the SMF no longer pages}
  - expect: {operation: UpdateSMContext, carries: PDU_RES_SETUP_RSP}
