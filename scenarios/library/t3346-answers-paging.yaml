name: t3346-answers-paging
description: A UE that is backing off sends no service request of its own, but answers paging.
ues:
  - supi: imsi-001010000000001
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  - set: {t3346: 1m}
  # T3346 holds back what the UE starts, and paging is an exception (TS 24.501 §5.6.1.7).
  - serviceRequest: {}
  - expectNone: {operation: ServiceRequest, for: 200ms}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 202, cause: ATTEMPTING_TO_REACH_UE}
  - expect: {operation: ServiceRequest}
  - expect: {operation: UpdateSMContext, json: {/n2SmInfoType: PDU_RES_SETUP_RSP}}
