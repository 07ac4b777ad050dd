name: two-sessions-one-paging
description: Data comes for a second session while the UE is paged for the first.
ues:
  - supi: imsi-001010000000001
    paging:
      - {outcome: respond, after: 700ms}
steps:
  - establish: {session: 1, dnn: internet}
  - establish: {session: 2, dnn: internet}
  - idle: {}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 202, cause: ATTEMPTING_TO_REACH_UE}
  - wait: 150ms
  # The rule binds the SMF for the whole UE (TS 29.518 §5.2.2.3.1.2).
  - downlinkData: {session: 2}
  - expect: {operation: UpdateSMContext, session: 1, carries: PDU_RES_SETUP_RSP}
