name: service-request-ongoing
description: Downlink data crosses the UE's own service request.
ues:
  - supi: imsi-001010000000001
    serviceRequests:
      - {after: 500ms}
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  - serviceRequest: {background: true}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 409, cause: TEMPORARY_REJECT_SR_ONGOING}
  # The UE's request brings the user plane up all the same.
  - expect: {operation: UpdateSMContext, carries: PDU_RES_SETUP_RSP}
