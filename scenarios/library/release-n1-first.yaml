name: release-n1-first
description: The UE asks to release its PDU session, and the UE answers before the RAN.
ues:
  - supi: imsi-001010000000001
    releaseOrder: n1-first
steps:
  - establish: {session: 1, dnn: internet}
  - release: {session: 1}
  - expect: {operation: UpdateSMContext, carries: PDUSessionReleaseRequest}
  - expect: {operation: UpdateSMContext, carries: PDUSessionReleaseComplete}
  - expect: {operation: UpdateSMContext, json: {/n2SmInfoType: PDU_RES_REL_RSP}}
  # The SMF tells the AMF that the context is gone (TS 23.502 §4.3.4.2).
  - expect: {operation: SMContextStatusNotification, json: {/statusInfo/resourceStatus: RELEASED}, status: 204}
