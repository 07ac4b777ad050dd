name: ran-refuses-setup
description: The RAN has no resources for a new session.
ues:
  - supi: imsi-001010000000001
    ranRefuses: true
steps:
  - establish: {session: 1, dnn: internet}
  - expect: {operation: UpdateSMContext, carries: PDU_RES_SETUP_FAIL}
  - wait: 150ms
