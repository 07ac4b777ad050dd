# yaml-language-server: $schema=schema.json
name: default
description: One SUPI for each outcome of N1N2MessageTransfer.

ues:
  - supi: imsi-001010000000001
    description: "200 N1_N2_TRANSFER_INITIATED: connected"
  - supi: imsi-001010000000002
    description: "202 ATTEMPTING_TO_REACH_UE: idle, answers paging and is then connected"
    cm: idle
  - supi: imsi-001010000000003
    description: "202, then notified UE_NOT_RESPONDING: idle, never answers"
    cm: idle
    paging: [{outcome: timeout}]

  # The other answers of the model, in the order in which they are decided.
  - supi: imsi-001010000000004
    description: "404 CONTEXT_NOT_FOUND: deregistered"
    cm: deregistered
  - supi: imsi-001010000000005
    description: "403 INVALID_SM_CONTEXT: session 1 has another SMF (send nfId)"
    sessions: [{id: 1, smfId: b0000000-0000-4000-8000-0000000000ff}]
  - supi: imsi-001010000000006
    description: "403 SM_CONTEXT_RELOCATION_REQUIRED: for session 1"
    sessions: [{id: 1, relocationRequired: true}]
  - supi: imsi-001010000000007
    description: "403 UE_WITHOUT_N1_LPP_SUPPORT (send an LPP message)"
    lpp: false
  - supi: imsi-001010000000008
    description: "403 INVALID_PRU: no positioning reference unit (send pruInd)"
  - supi: imsi-001010000000009
    description: "403 UE_IN_NON_ALLOWED_AREA (unless the ARP level is 1)"
    nonAllowedArea: true
  - supi: imsi-001010000000010
    description: "409 TEMPORARY_REJECT_REGISTRATION_ONGOING"
    ongoing: registration
  - supi: imsi-001010000000011
    description: "409 TEMPORARY_REJECT_HANDOVER_ONGOING"
    ongoing: handover
  - supi: imsi-001010000000012
    description: "409 TEMPORARY_REJECT_SR_ONGOING (send an N2 setup request)"
    ongoing: service-request
  - supi: imsi-001010000000013
    description: "409 MAX_ACTIVE_SESSIONS_EXCEEDED: NB-IoT (send an N2 setup request for session 1)"
    rat: nbiot
    sessions:
      - {id: 1, userPlane: inactive}
      - {id: 2, userPlane: active}
      - {id: 3, userPlane: active}
  - supi: imsi-001010000000014
    description: "200 N2_MSG_NOT_TRANSFERRED: in TAC ffff00 (send N2 with an areaOfValidity without it)"
    tai: {tac: ffff00}
  - supi: imsi-001010000000015
    description: "200 N1_N2_TRANSFER_INITIATED: idle non-3GPP session 1, over 3GPP access (send N1 only)"
    non3gppCm: idle
    sessions: [{id: 1, access: non3gpp}]
  - supi: imsi-001010000000016
    description: "200 N1_MSG_NOT_TRANSFERRED: idle (send skipInd)"
    cm: idle
    paging: [{outcome: timeout}]
  - supi: imsi-001010000000017
    description: "409 UE_IN_CM_IDLE_STATE (send an N2 modify request or release command)"
    cm: idle
    paging: [{outcome: timeout}]
  - supi: imsi-001010000000018
    description: "202 WAITING_FOR_ASYNCHRONOUS_TRANSFER"
    cm: idle
    async: true
  - supi: imsi-001010000000019
    description: "504 UE_NOT_REACHABLE: MICO (send extBufSupport for maxWaitingTime)"
    cm: idle
    reachability: mico
  - supi: imsi-001010000000020
    description: "504 UE_NOT_REACHABLE: extended DRX"
    cm: idle
    reachability: edrx
    maxWaitingTime: 10m
  - supi: imsi-001010000000021
    description: "504 UE_NOT_REACHABLE: registered on non-3GPP access only, and idle there"
    cm: deregistered
    non3gppCm: idle
    sessions: [{id: 1, access: non3gpp}]
  - supi: imsi-001010000000022
    description: "504 UE_NOT_RESPONDING, with retryAfter"
    cm: idle
    notResponding: true
    retryAfter: 30s
  - supi: imsi-001010000000023
    description: "409 REJECTION_DUE_TO_PAGING_RESTRICTION"
    cm: idle
    pagingRestriction: {}
  - supi: imsi-001010000000024
    description: "409 HIGHER_PRIORITY_REQUEST_ONGOING, with highestPrioArp and retryAfter"
    cm: idle
    pagingArp: 1
    retryAfter: 5s

  # The other causes of the failure notification.
  - supi: imsi-001010000000025
    description: "202, then notified UE_NOT_REACHABLE_FOR_SESSION"
    cm: idle
    paging: [{outcome: fail, cause: UE_NOT_REACHABLE_FOR_SESSION}]
  - supi: imsi-001010000000026
    description: "202, then notified TEMPORARY_REJECT_REGISTRATION_ONGOING"
    cm: idle
    paging: [{outcome: fail, cause: TEMPORARY_REJECT_REGISTRATION_ONGOING}]
  - supi: imsi-001010000000027
    description: "202, then notified TEMPORARY_REJECT_HANDOVER_ONGOING"
    cm: idle
    paging: [{outcome: fail, cause: TEMPORARY_REJECT_HANDOVER_ONGOING}]
  - supi: imsi-001010000000028
    description: "202, then notified REJECTION_DUE_TO_PAGING_RESTRICTION"
    cm: idle
    paging: [{outcome: reject}]
  - supi: imsi-001010000000029
    description: "202, then notified AN_NOT_RESPONDING"
    cm: idle
    paging: [{outcome: fail, cause: AN_NOT_RESPONDING}]
  - supi: imsi-001010000000030
    description: "202, then notified FAILURE_CAUSE_UNSPECIFIED, with retryAfter"
    cm: idle
    paging: [{outcome: fail, retryAfter: 10s}]
  - supi: imsi-001010000000031
    description: "200, then notified UE_NOT_RESPONDING with the dummy URI: RRC inactive"
    cm: inactive
    delivery: {cause: UE_NOT_RESPONDING, after: 100ms}

  # Answered by the stubs below.
  - supi: imsi-001010000000032
    description: "403 UNSPECIFIED"
  - supi: imsi-001010000000033
    description: "307 NF_CONSUMER_REDIRECT_ONE_TXN, to the first UE"
  - supi: imsi-001010000000034
    description: "429 NF_CONGESTION_RISK, with Retry-After"
  - supi: imsi-001010000000035
    description: "503 NF_CONGESTION, with Retry-After"
  - supi: imsi-001010000000036
    description: "504 TARGET_NF_NOT_REACHABLE: a bare problem, as a proxy sends it"

stubs:
  - when: {operation: N1N2MessageTransfer, ue: imsi-001010000000032}
    respond: {status: 403, cause: UNSPECIFIED}
  - when: {operation: N1N2MessageTransfer, ue: imsi-001010000000033}
    respond:
      status: 307
      cause: NF_CONSUMER_REDIRECT_ONE_TXN
      headers: {Location: /namf-comm/v1/ue-contexts/imsi-001010000000001/n1-n2-messages}
  - when: {operation: N1N2MessageTransfer, ue: imsi-001010000000034}
    respond: {status: 429, cause: NF_CONGESTION_RISK, retryAfter: 5s}
  - when: {operation: N1N2MessageTransfer, ue: imsi-001010000000035}
    respond: {status: 503, cause: NF_CONGESTION, retryAfter: 5s}
  - when: {operation: N1N2MessageTransfer, ue: imsi-001010000000036}
    respond: {status: 504, cause: TARGET_NF_NOT_REACHABLE}
