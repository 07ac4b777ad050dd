# Types and answers that more than one API uses (TS 29.571, and a few of TS 29.510).
# An extensible enumeration is a plain string. x-open marks what accepts more than Release 18 does.
openapi: 3.0.0
info: {title: Common data, version: "18"}
paths: {}
components:
  responses:
    Problem:
      description: An error.
      content:
        application/problem+json: {schema: {$ref: '#/components/schemas/ProblemDetails'}}
    Redirect:
      description: Repeat the request at Location.
      headers: &redirectHeaders
        Location: {required: true, schema: {type: string}}
        3gpp-Sbi-Target-Nf-Id: {schema: {type: string}}
      content:
        application/json: {schema: {$ref: '#/components/schemas/RedirectResponse'}}
    RedirectOrProblem:
      description: Repeat the request at Location. Release 15 explains why in a ProblemDetails.
      headers: *redirectHeaders
      content:
        application/json: {schema: {$ref: '#/components/schemas/RedirectResponse'}}
        application/problem+json: {schema: {$ref: '#/components/schemas/ProblemDetails'}}

  schemas:
    5Qi: {type: integer, minimum: 0, maximum: 255}
    AccessType: {type: string, enum: [3GPP_ACCESS, NON_3GPP_ACCESS]}
    Mcc: {type: string, pattern: '^\d{3}$'}
    Mnc: {type: string, pattern: '^\d{2,3}$'}
    NfInstanceId: {type: string, format: uuid}
    Nid: {type: string, pattern: '^[A-Fa-f0-9]{11}$'}
    PduSessionId: {type: integer, minimum: 0, maximum: 255}
    SupportedFeatures: {type: string, pattern: '^[A-Fa-f0-9]*$'}
    Tac: {type: string, pattern: '^([A-Fa-f0-9]{4}|[A-Fa-f0-9]{6})$'}
    Uint16: {type: integer, minimum: 0, maximum: 65535}
    Uinteger: {type: integer, minimum: 0}

    Arp:
      type: object
      required: [priorityLevel, preemptCap, preemptVuln]
      properties:
        priorityLevel: {type: integer, minimum: 1, maximum: 15, nullable: true}
        preemptCap: {type: string}
        preemptVuln: {type: string}
    RefToBinaryData:
      type: object
      required: [contentId]
      properties:
        contentId: {type: string}
    Snssai:
      type: object
      required: [sst]
      properties:
        sst: {type: integer, minimum: 0, maximum: 255}
        sd: {type: string, pattern: '^[A-Fa-f0-9]{6}$'}

    PlmnId:
      type: object
      required: [mcc, mnc]
      properties:
        mcc: {$ref: '#/components/schemas/Mcc'}
        mnc: {$ref: '#/components/schemas/Mnc'}
    PlmnIdNid:
      type: object
      required: [mcc, mnc]
      properties:
        mcc: {$ref: '#/components/schemas/Mcc'}
        mnc: {$ref: '#/components/schemas/Mnc'}
        nid: {$ref: '#/components/schemas/Nid'}
    Guami:
      type: object
      required: [plmnId, amfId]
      properties:
        plmnId: {$ref: '#/components/schemas/PlmnIdNid'}
        amfId: {type: string, pattern: '^[A-Fa-f0-9]{6}$'}
    Tai:
      type: object
      required: [plmnId, tac]
      properties:
        plmnId: {$ref: '#/components/schemas/PlmnId'}
        tac: {$ref: '#/components/schemas/Tac'}
        nid: {$ref: '#/components/schemas/Nid'}
    TaiRange:
      type: object
      required: [plmnId, tacRangeList]
      properties:
        plmnId: {$ref: '#/components/schemas/PlmnId'}
        tacRangeList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/TacRange'}}
        nid: {$ref: '#/components/schemas/Nid'}
    TacRange:
      type: object
      oneOf: [{required: [start, end]}, {required: [pattern]}]
      properties:
        start: {$ref: '#/components/schemas/Tac'}
        end: {$ref: '#/components/schemas/Tac'}
        pattern: {type: string}
    GlobalRanNodeId:
      type: object
      required: [plmnId]
      oneOf:
        - required: [n3IwfId]
        - required: [gNbId]
        - required: [ngeNbId]
        - required: [wagfId]
        - required: [tngfId]
        - required: [eNbId]
      properties:
        plmnId: {$ref: '#/components/schemas/PlmnId'}
        nid: {$ref: '#/components/schemas/Nid'}
        n3IwfId: {type: string, pattern: '^[A-Fa-f0-9]+$'}
        wagfId: {type: string, pattern: '^[A-Fa-f0-9]+$'}
        tngfId: {type: string, pattern: '^[A-Fa-f0-9]+$'}
        gNbId:
          type: object
          required: [bitLength, gNBValue]
          properties:
            bitLength: {type: integer, minimum: 22, maximum: 32}
            gNBValue: {type: string, pattern: '^[A-Fa-f0-9]{6,8}$'}
        ngeNbId:
          type: string
          pattern: '^(MacroNGeNB-[A-Fa-f0-9]{5}|LMacroNGeNB-[A-Fa-f0-9]{6}|SMacroNGeNB-[A-Fa-f0-9]{5})$'
        eNbId:
          type: string
          pattern: '^(MacroeNB-[A-Fa-f0-9]{5}|LMacroeNB-[A-Fa-f0-9]{6}|SMacroeNB-[A-Fa-f0-9]{5}|HomeeNB-[A-Fa-f0-9]{7})$'

    ProblemDetails:
      type: object
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer}
        detail: {type: string}
        instance: {type: string}
        cause: {type: string}
        invalidParams: {type: array, minItems: 1, items: {$ref: '#/components/schemas/InvalidParam'}}
        supportedFeatures: {$ref: '#/components/schemas/SupportedFeatures'}
        supportedApiVersions: {type: array, minItems: 1, items: {type: string}}
        nrfId: {type: string, x-open: Release 16 allows any string where later ones want an FQDN.}
        accessTokenError: {type: object, x-open: The mock has no OAuth 2.0.}
        accessTokenRequest: {type: object, x-open: The mock has no OAuth 2.0.}
    InvalidParam:
      type: object
      required: [param]
      properties:
        param: {type: string}
        reason: {type: string}
    RedirectResponse:
      type: object
      properties:
        cause: {type: string}
        targetScp: {type: string}
        targetSepp: {type: string}
