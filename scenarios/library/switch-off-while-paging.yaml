name: switch-off-while-paging
description: "The UE switches off while it is being paged: a failure notification races the release."
ues:
  - supi: imsi-001010000000001
    paging:
      - {outcome: timeout}
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 202, cause: ATTEMPTING_TO_REACH_UE}
  - deregister: {by: switch-off}
  - expect: {operation: ReleaseSMContext}
