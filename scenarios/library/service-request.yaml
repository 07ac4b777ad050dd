name: service-request
description: The UE goes idle, then has data to send and gets its user plane back.
ues:
  - supi: imsi-001010000000001
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  - expect: {operation: UpdateSMContext, json: {/upCnxState: DEACTIVATED}}
  - serviceRequest: {sessions: [1]}
  - expect: {operation: UpdateSMContext, json: {/upCnxState: ACTIVATING}}
  - expect: {operation: UpdateSMContext, json: {/n2SmInfoType: PDU_RES_SETUP_RSP}}
