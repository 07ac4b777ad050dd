name: invalid-sm-context
description: Another SMF has taken the session over, so this one must drop its context.
ues:
  - supi: imsi-001010000000001
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  # A stub, because the AMF can tell by itself only if the SMF sends its nfId.
  - stub:
      when: {operation: N1N2MessageTransfer}
      respond: {status: 403, cause: INVALID_SM_CONTEXT}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 403, cause: INVALID_SM_CONTEXT}
  - wait: 150ms
  # Neither a transfer nor a status notification may follow (TS 29.518 §5.2.2.3.1.2).
  - downlinkData: {session: 1}
  - wait: 150ms
