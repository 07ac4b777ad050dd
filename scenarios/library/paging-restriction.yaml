name: paging-restriction
description: A multi-USIM UE has asked not to be paged.
ues:
  - supi: imsi-001010000000001
steps:
  - establish: {session: 1, dnn: internet}
  - idle: {}
  - set: {pagingRestriction: {}}
  - downlinkData: {session: 1}
  - expect: {operation: N1N2MessageTransfer, status: 409, cause: REJECTION_DUE_TO_PAGING_RESTRICTION}
  - wait: 150ms
