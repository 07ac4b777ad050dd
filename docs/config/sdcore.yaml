# The SMF on 127.0.0.2, and sbimock as everything else on 127.0.0.1.
info: {version: 1.0.0}
configuration:
  smfName: SMF
  nrfUri: http://127.0.0.1:29518
  webuiUri: http://127.0.0.1:29518
  sbi: {scheme: http, bindingIPv4: 127.0.0.2, registerIPv4: 127.0.0.2, port: 8000}
  serviceNameList: [nsmf-pdusession]
  pfcp: {addr: 127.0.0.2}
  kafkaInfo: {enableKafka: false}
  enableUPFAdapter: false
  enableDBStore: false
