name: establishment
description: The UE establishes a PDU session.
ues:
  - supi: imsi-001010000000001
steps:
  - establish: {session: 1, dnn: internet}
  - expect: {operation: CreateSMContext, status: 201}
  # The accept for the UE and the setup request for the RAN travel together.
  - expect: {operation: N1N2MessageTransfer, carries: PDUSessionEstablishmentAccept, status: 200}
  - expect: {operation: UpdateSMContext, json: {/n2SmInfoType: PDU_RES_SETUP_RSP}}
