name: reachability-mico-returns
description: The UE wakes from MICO mode, and the SMF that has subscribed is told.
ues:
  - supi: imsi-001010000000001
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  - set: {reachability: mico}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 504, cause: UE_NOT_REACHABLE}
  - expect: {operation: CreateEventSubscription, status: 201, within: 1s, orSkip: the SMF does not subscribe to the UE's reachability}
  - serviceRequest: {for: signalling}
  - expect: {operation: EventNotification, cause: REACHABLE, status: 204}
  # An SMF may have had the UPF discard the data (TS 23.502 §4.2.3.3).
  - expect: {operation: N1N2MessageTransfer, status: 200, orSkip: the SMF has not kept the data}
  - expect: {operation: UpdateSMContext, carries: PDU_RES_SETUP_RSP}
