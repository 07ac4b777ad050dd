name: non3gpp-n1-over-3gpp
description: "Case B a: an N1 message for an idle non-3GPP session goes over 3GPP access."
ues:
  - supi: imsi-001010000000001
    non3gppCm: connected
steps:
  - establish: {session: 1, dnn: internet, access: non3gpp}
  - expect: {operation: CreateSMContext, status: 201, within: 1s, orSkip: the SMF does not serve non-3GPP access}
  - idle: {access: non3gpp}
  - transfer: {n1: 2e0100cb}
  - expect: {operation: N1N2MessageTransfer, carries: PDUSessionModificationCommand, status: 200}
  - expect: {operation: DLNASTransport, reason: over 3gpp}
