name: full
description: Most keys at once, déjà vu.
amf:
  plmn: {mcc: 001, mnc: 01}
  paging: {timeout: 1.5, attempts: 3, onAnswer: Activate}
  regulatoryArp: 0
  slices:
    - snssai: {sst: 1, sd: 010203}
      dnns: [internet, ims]
    - {snssai: {sst: 2, sd: ABCDEF}, dnns: [iot]}
  congestion: [{dnn: iot}]
ues:
  - &idle
    supi: imsi-001010000000001
    cm: IDLE
    lpp: false
    pagingRestriction:
    sessions: []
    paging:
      - {outcome: timeout, retryAfter: 5}
      - {after: 0, allowedSessions: []}
  - <<: *idle
    supi: imsi-001010000000002
    pei: imei-490154203237518
    count: 10000000
    sessions: [{id: 1, snssai: {sst: 2, sd: abcdef}}]
stubs:
  - when: {operation: n1n2messagetransfer, json: {/ppi: 3, /mcc: 001}}
    times: 2
    respond: {status: 503, cause: NF_CONGESTION, headers: {Retry-After: 5}}
  - delay: 200ms
steps:
  - establish: {ue: imsi-001010010000001, session: 2}
  - idle
  - idle:
  - set: {async: false, tai: {tac: null}, amf: {paging: {attempts: 1}}}
  - wait: 1
  - expect: {operation: paging, within: 5s}
