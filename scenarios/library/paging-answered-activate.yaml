name: paging-answered-activate
description: An idle UE answers its paging, and the AMF asks the SMF anew for the user plane.
amf:
  paging: {onAnswer: activate}
ues:
  - supi: imsi-001010000000001
    paging:
      - {outcome: respond, after: 300ms}
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 202, cause: ATTEMPTING_TO_REACH_UE}
  - expect: {operation: ServiceRequest}
  # As in any service request (TS 23.502 §4.2.3.2), though the SMF has sent its N2 request already.
  - expect: {operation: UpdateSMContext, json: {/upCnxState: ACTIVATING}}
  - expect: {operation: UpdateSMContext, json: {/n2SmInfoType: PDU_RES_SETUP_RSP}}
