name: delivery-fails-after-200
description: "The UE is RRC inactive: the AMF answers 200, and then the RAN cannot reach it."
ues:
  - supi: imsi-001010000000001
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  - set: {cm: inactive, delivery: {cause: UE_NOT_RESPONDING, after: 200ms}}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 200, cause: N1_N2_TRANSFER_INITIATED}
  # A 200 has no Location, so the notification has a dummy URI (TS 29.518 §6.1.6.2.30).
  - expect: {operation: N1N2TransferFailureNotification, cause: UE_NOT_RESPONDING, json: {/n1n2MsgDataUri: "http:"}, within: 8s}
