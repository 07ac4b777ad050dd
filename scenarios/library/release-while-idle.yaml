name: release-while-idle
description: "Case A a: the network releases a session of an idle UE, which is not paged for it."
ues:
  - supi: imsi-001010000000001
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  - policyRelease: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 200, cause: N1_MSG_NOT_TRANSFERRED}
  # No answer will come from the UE (TS 23.502 §4.3.4.2).
  - expect: {operation: SMContextStatusNotification, cause: RELEASED, within: 2s}
