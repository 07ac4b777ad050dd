name: reachability-stays-away
description: The UE stays in MICO mode, so the SMF that has subscribed hears nothing.
ues:
  - supi: imsi-001010000000001
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  - set: {reachability: mico}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 504, cause: UE_NOT_REACHABLE}
  - expect: {operation: CreateEventSubscription, status: 201, within: 1s, orSkip: the SMF does not subscribe to the UE's reachability}
  - wait: 150ms
  # A subscription is no leave to try again (TS 23.502 §4.2.3.3).
  - downlinkData: {session: 1}
  - expectNone: {operation: EventNotification, for: 500ms}
