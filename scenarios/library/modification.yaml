name: modification
description: The UE asks to modify its PDU session, and confirms the SMF's command.
ues:
  - supi: imsi-001010000000001
steps:
  - establish: {session: 1, dnn: internet}
  - modify: {session: 1}
  - expect: {operation: UpdateSMContext, carries: PDUSessionModificationRequest}
  - expect: {operation: UpdateSMContext, carries: PDUSessionModificationComplete, within: 1s, orSkip: the SMF rejects a new QoS flow}
