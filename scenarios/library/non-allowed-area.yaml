name: non-allowed-area
description: The UE is in a non-allowed area, and more data comes for it.
ues:
  - supi: imsi-001010000000001
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  - set: {nonAllowedArea: true}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 403, cause: UE_IN_NON_ALLOWED_AREA}
  - wait: 150ms
  # The SMF is to send no more for ordinary data (TS 23.502 §4.2.3.3).
  - downlinkData: {session: 1}
  - wait: 150ms
