name: network-modification
description: The PCF changes the session of a connected UE.
ues:
  - supi: imsi-001010000000001
steps:
  - establish: {session: 1, dnn: internet}
  - policyUpdate: {session: 1}
  - expect: {operation: N1N2MessageTransfer, carries: PDUSessionModificationCommand, status: 200}
  - expect: {operation: UpdateSMContext, carries: PDUSessionModificationComplete}
