name: data-while-paging
description: More data comes while the UE is being paged.
ues:
  - supi: imsi-001010000000001
    paging:
      - {outcome: respond, after: 700ms}
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 202, cause: ATTEMPTING_TO_REACH_UE}
  - wait: 150ms
  # The SMF shall not send again for the same priority (TS 29.518 §5.2.2.3.1.2).
  - downlinkData: {session: 1}
  - expect: {operation: UpdateSMContext, carries: PDU_RES_SETUP_RSP}
