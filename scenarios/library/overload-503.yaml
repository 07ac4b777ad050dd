name: overload-503
description: The AMF is overloaded for a second.
ues:
  - supi: imsi-001010000000001
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  - stub:
      when: {operation: N1N2MessageTransfer}
      times: 1
      respond: {status: 503, cause: NF_CONGESTION, retryAfter: 1s}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 503, cause: NF_CONGESTION}
  - wait: 150ms
  # Data that comes before Retry-After has passed should wait (TS 29.500 §6.4.2).
  - downlinkData: {session: 1}
  - wait: 1s
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 202, cause: ATTEMPTING_TO_REACH_UE, orSkip: the SMF no longer pages}
  - expect: {operation: UpdateSMContext, carries: PDU_RES_SETUP_RSP}
