name: positioning-refused
description: Positioning messages for a UE that supports no LPP and is no reference unit.
ues:
  - supi: imsi-001010000000001
    lpp: false
steps:
  - transfer: {json: {n1MessageContainer: {n1MessageClass: LPP}}}
  - expect: {operation: N1N2MessageTransfer, status: 403, cause: UE_WITHOUT_N1_LPP_SUPPORT}
  - transfer: {json: {n1MessageContainer: {n1MessageClass: LCS}, pruInd: true}}
  - expect: {operation: N1N2MessageTransfer, status: 403, cause: INVALID_PRU}
