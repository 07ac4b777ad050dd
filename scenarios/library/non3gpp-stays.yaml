name: non3gpp-stays
description: "Case C: the UE answers, but does not let its non-3GPP session move to 3GPP access."
ues:
  - supi: imsi-001010000000001
    paging:
      - {outcome: respond, after: 200ms, allowedSessions: []}
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  # Only the AMF is told, so that an SMF without non-3GPP access can take part.
  - set: {non3gppCm: idle, sessions: [{id: 1, access: non3gpp}]}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 202, cause: ATTEMPTING_TO_REACH_UE}
  - expect: {operation: ServiceRequest}
  - expect: {operation: N1N2TransferFailureNotification, cause: UE_NOT_REACHABLE_FOR_SESSION, within: 8s}
