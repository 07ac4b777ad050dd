# The SMF on 127.0.0.2, and sbimock as everything else on 127.0.0.1.
info: {version: 1.0.7}
logger: {enable: true, level: info}
configuration:
  smfName: SMF
  nrfUri: http://127.0.0.1:29518
  sbi: {scheme: http, bindingIPv4: 127.0.0.2, registerIPv4: 127.0.0.2, port: 8000}
  serviceNameList: [nsmf-pdusession]
  plmnList: [{mcc: "001", mnc: "01"}]
  pfcp: {nodeID: 127.0.0.2, listenAddr: 127.0.0.2, externalAddr: 127.0.0.2}
  t3591: {enable: true, expireTime: 16s, maxRetryTimes: 3}
  t3592: {enable: true, expireTime: 16s, maxRetryTimes: 3}
  snssaiInfos:
    - sNssai: {sst: 1}
      dnnInfos: [{dnn: internet, dns: {ipv4: 127.0.0.53}}]
  userplaneInformation:
    links: [{A: RAN, B: UPF}]
    upNodes:
      RAN: {type: AN}
      UPF:
        type: UPF
        nodeID: 127.0.0.1
        addr: 127.0.0.1
        interfaces: [{interfaceType: N3, endpoints: [127.0.0.1], networkInstances: [internet]}]
        sNssaiUpfInfos:
          - sNssai: {sst: 1}
            dnnUpfInfoList: [{dnn: internet, pools: [{cidr: 10.60.0.0/16}]}]
