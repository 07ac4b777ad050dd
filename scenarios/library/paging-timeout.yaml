name: paging-timeout
description: Downlink data for an idle UE that never answers its paging.
amf:
  paging: {timeout: 1s, attempts: 2}
ues:
  - supi: imsi-001010000000001
    paging:
      - {outcome: timeout}
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  # The SMF asks for the user plane. The AMF keeps the request and pages.
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 202, cause: ATTEMPTING_TO_REACH_UE}
  - expect: {operation: Paging}
  - expect: {operation: Paging}
  # T3513 has run out twice, and the SMF must take the news (TS 29.518 §5.2.2.3.2).
  - expect: {operation: N1N2TransferFailureNotification, cause: UE_NOT_RESPONDING, status: 204}
