name: barred-ue
description: The UE hears its paging, but access is barred, so the paging fails.
amf:
  paging: {timeout: 500ms, attempts: 2}
ues:
  - supi: imsi-001010000000001
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  - set: {barring: all}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 202, cause: ATTEMPTING_TO_REACH_UE}
  # A barred UE does not start a service request (TS 24.501 §5.6.1.7).
  - expectNone: {operation: ServiceRequest, for: 1s}
  - expect: {operation: N1N2TransferFailureNotification, cause: UE_NOT_RESPONDING, within: 8s}
