name: outside-area-of-validity
description: The UE is connected, but outside the area in which the N2 information is valid.
ues:
  - supi: imsi-001010000000001
steps:
  - establish: {session: 1, dnn: internet}
  - transfer:
      json:
        areaOfValidity:
          taiList: [{plmnId: {mcc: "999", mnc: "99"}, tac: "0000ff"}]
  - expect: {operation: N1N2MessageTransfer, status: 200, cause: N2_MSG_NOT_TRANSFERRED}
