name: mico-unreachable
description: The UE sleeps in MICO mode, and more data comes for it.
ues:
  - supi: imsi-001010000000001
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  - set: {reachability: mico}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 504, cause: UE_NOT_REACHABLE}
  - wait: 150ms
  # The SMF is to send no more until the UE is back (TS 23.502 §4.2.3.3).
  - downlinkData: {session: 1}
  - wait: 150ms
