name: ue-in-cm-idle
description: A policy change reaches the AMF for a UE that has just gone idle.
ues:
  - supi: imsi-001010000000001
steps:
  - establish: {session: 1, dnn: internet}
  # Unlike the idle step, this does not tell the SMF.
  - set: {cm: idle}
  - policyUpdate: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 409, cause: UE_IN_CM_IDLE_STATE}
  - wait: 150ms
