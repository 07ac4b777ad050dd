name: dnn-not-supported
description: "The UE asks for a DNN that its slice lacks, and gets cause #91."
amf:
  slices:
    - {snssai: {sst: 1}, dnns: [internet]}
ues:
  - supi: imsi-001010000000001
steps:
  - establish: {session: 1, dnn: intranet}
  # No SMF can be selected (TS 24.501 §5.4.5.2.5).
  - expectNone: {operation: CreateSMContext, for: 200ms}
  - expect: {operation: DLNASTransport, nasCause: 91}
