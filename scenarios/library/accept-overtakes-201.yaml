name: accept-overtakes-201
description: The establishment accept reaches the AMF before the answer to its Create.
smf:
  transferFirst: true
ues:
  - supi: imsi-001010000000001
steps:
  - establish: {session: 1, dnn: internet}
  - expect: {operation: N1N2MessageTransfer, status: 200, cause: N1_N2_TRANSFER_INITIATED}
  # The AMF keeps the RAN's answer until it knows where the context is.
  - expect: {operation: UpdateSMContext, carries: PDU_RES_SETUP_RSP}
