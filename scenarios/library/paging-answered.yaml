name: paging-answered
description: An idle UE answers its paging, and the AMF uses the N2 information that it kept.
ues:
  - supi: imsi-001010000000001
    paging:
      - {outcome: respond, after: 300ms}
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 202, cause: ATTEMPTING_TO_REACH_UE}
  - expect: {operation: Paging}
  - expect: {operation: ServiceRequest}
  # The SMF hears of the answer only when the RAN has set the user plane up.
  - expect: {operation: UpdateSMContext, json: {/n2SmInfoType: PDU_RES_SETUP_RSP}}
  - expectNone: {operation: N1N2TransferFailureNotification, for: 300ms}
