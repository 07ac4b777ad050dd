name: duplicate-session
description: The UE asks for a PDU session id that is in use, so the old session has to go first.
ues:
  - supi: imsi-001010000000001
steps:
  - establish: {session: 1, dnn: internet}
  - expect: {operation: CreateSMContext, status: 201}
  - establish: {session: 1, dnn: internet}
  # The AMF holds the new request until the SMF has let go (TS 24.501 §5.4.5.2.5).
  - expect: {operation: UpdateSMContext, json: {/release: true, /cause: REL_DUE_TO_DUPLICATE_SESSION_ID}}
  - expect: {operation: SMContextStatusNotification, json: {/statusInfo/resourceStatus: RELEASED}}
  - expect: {operation: CreateSMContext, status: 201}
