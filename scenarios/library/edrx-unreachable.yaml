name: edrx-unreachable
description: The UE is in extended DRX, and later comes back by itself.
ues:
  - supi: imsi-001010000000001
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  - set: {reachability: edrx, maxWaitingTime: 10m}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 504, cause: UE_NOT_REACHABLE}
  - serviceRequest: {}
  - expect: {operation: UpdateSMContext, json: {/upCnxState: ACTIVATING}}
  - expect: {operation: UpdateSMContext, carries: PDU_RES_SETUP_RSP}
