name: congestion
description: "The DNN is congested: the UE gets its request back with cause #22 and a back-off timer."
amf:
  congestion:
    - {dnn: internet, backOff: 1m}
ues:
  - supi: imsi-001010000000001
steps:
  - establish: {session: 1, dnn: internet}
  # The AMF answers by itself (TS 24.501 §5.4.5.2.4), and the SMF hears nothing.
  - expectNone: {operation: CreateSMContext, for: 200ms}
  - expect: {operation: DLNASTransport, nasCause: 22}
