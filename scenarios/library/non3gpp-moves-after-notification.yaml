name: non3gpp-moves-after-notification
description: "Case B b: the UE is notified over 3GPP access, and its non-3GPP session moves there."
ues:
  - supi: imsi-001010000000001
    non3gppCm: connected
steps:
  - establish: {session: 1, dnn: internet, access: non3gpp}
  - expect: {operation: CreateSMContext, status: 201, within: 1s, orSkip: the SMF does not serve non-3GPP access}
  - idle: {access: non3gpp}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 202, cause: ATTEMPTING_TO_REACH_UE}
  - expect: {operation: Notification}
  - expect: {operation: UpdateSMContext, json: {/anTypeCanBeChanged: true}}
  - expect: {operation: UpdateSMContext, carries: PDU_RES_SETUP_RSP, within: 2s, orSkip: the SMF does not move the session}
