name: regulatory-priority
description: A regulatory prioritized service reaches a UE in a non-allowed area.
ues:
  - supi: imsi-001010000000001
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  - set: {nonAllowedArea: true}
  - transfer: {json: {arp: {priorityLevel: 1}}}
  - expect: {operation: N1N2MessageTransfer, status: 202, cause: ATTEMPTING_TO_REACH_UE}
  - expect: {operation: UpdateSMContext, carries: PDU_RES_SETUP_RSP}
