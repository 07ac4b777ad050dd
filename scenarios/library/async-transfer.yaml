name: async-transfer
description: "Case A b: the AMF stores the message without paging, and delivers it when the UE connects."
ues:
  - supi: imsi-001010000000001
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  - set: {async: true}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 202, cause: WAITING_FOR_ASYNCHRONOUS_TRANSFER}
  - expectNone: {operation: Paging, for: 200ms}
  - serviceRequest: {for: signalling}
  - expect: {operation: UpdateSMContext, carries: PDU_RES_SETUP_RSP}
