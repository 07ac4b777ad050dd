# The SMF on 127.0.0.2, and sbimock as everything else on 127.0.0.1.
logger: {level: info}
smf:
  sbi:
    server: [{address: 127.0.0.2, port: 8000}]
    client:
      nrf: [{uri: "http://127.0.0.1:29518"}]
  pfcp:
    server: [{address: 127.0.0.2}]
    client:
      upf: [{address: 127.0.0.1}]
  gtpu:
    server: [{address: 127.0.0.2}]
  session: [{subnet: 10.45.0.0/16, gateway: 10.45.0.1}]
  dns: [127.0.0.53]
