name: higher-priority-joins
description: A transfer of a higher priority joins a paging, and both are notified when it fails.
ues:
  - supi: imsi-001010000000001
    paging:
      - {outcome: timeout, after: 500ms}
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 202, cause: ATTEMPTING_TO_REACH_UE}
  - transfer: {json: {arp: {priorityLevel: 2}}}
  - expect: {operation: N1N2MessageTransfer, status: 202, cause: ATTEMPTING_TO_REACH_UE}
  - expect: {operation: Paging, reason: higher priority}
  - expect: {operation: N1N2TransferFailureNotification, cause: UE_NOT_RESPONDING, within: 8s}
  - expect: {operation: N1N2TransferFailureNotification, cause: UE_NOT_RESPONDING, within: 8s}
