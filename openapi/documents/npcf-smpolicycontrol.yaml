# Npcf_SMPolicyControl (TS 29.512), Releases 15 to 18. The conventions are those of common-data.yaml.
openapi: 3.0.0
info: {title: Npcf_SMPolicyControl, version: "18"}
servers: [{url: /npcf-smpolicycontrol/v1}]
paths:
  /sm-policies:
    post:
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/SmPolicyContextData'}}
      responses:
        '201':
          description: The policy exists.
          headers: &location
            Location: {required: true, schema: {type: string}}
          content: &decision
            application/json: {schema: {$ref: '#/components/schemas/SmPolicyDecision'}}
        '308': {description: Another PCF has the UE., headers: *location}
        '400': &problem {$ref: 'common-data.yaml#/components/responses/Problem'}
        '401': *problem
        '403': *problem
        '404': *problem
        '411': *problem
        '413': *problem
        '415': *problem
        '429': *problem
        '500': *problem
        '502': *problem
        '503': *problem
      callbacks:
        SmPolicyUpdateNotification:
          '{$request.body#/notificationUri}/update':
            post:
              requestBody:
                required: true
                content:
                  application/json: {schema: {$ref: '#/components/schemas/SmPolicyNotification'}}
              responses:
                '200':
                  description: Applied, with a report on where the UE is or on the rules that failed.
                  content:
                    application/json: {schema: {x-open: true, oneOf: [{type: object}, {type: array, minItems: 1, items: {x-open: true}}]}}
                '204': {description: Applied.}
                '307': &redirect {$ref: 'common-data.yaml#/components/responses/Redirect'}
                '308': *redirect
                '400':
                  description: Not applied.
                  content:
                    application/json: {schema: {$ref: '#/components/schemas/ErrorReport'}}
                '401': *problem
                '403': *problem
                '404': *problem
                '411': *problem
                '413': *problem
                '415': *problem
                '429': *problem
                '500': *problem
                '502': *problem
                '503': *problem
        SmPolicyControlTerminationRequestNotification:
          '{$request.body#/notificationUri}/terminate':
            post:
              requestBody:
                required: true
                content:
                  application/json: {schema: {$ref: '#/components/schemas/TerminationNotification'}}
              responses:
                '204': {description: The SMF will delete the policy.}
                '307': *redirect
                '308': *redirect
                '400': *problem
                '401': *problem
                '403': *problem
                '404': *problem
                '411': *problem
                '413': *problem
                '415': *problem
                '429': *problem
                '500': *problem
                '502': *problem
                '503': *problem

  /sm-policies/{smPolicyId}:
    get:
      parameters: &policy
        - {name: smPolicyId, in: path, required: true, schema: {type: string}}
      responses:
        '200':
          description: The session and what is decided for it.
          content:
            application/json: {schema: {$ref: '#/components/schemas/SmPolicyControl'}}
        '307': *redirect
        '308': *redirect
        '400': *problem
        '401': *problem
        '403': *problem
        '404': *problem
        '406': {description: The answer cannot be given in an accepted media type.}
        '429': *problem
        '500': *problem
        '502': *problem
        '503': *problem

  /sm-policies/{smPolicyId}/update:
    post:
      parameters: *policy
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/SmPolicyUpdateContextData'}}
      responses:
        '200': {description: What changes in the decision., content: *decision}
        '307': *redirect
        '308': *redirect
        '400': *problem
        '401': *problem
        '403': *problem
        '404': *problem
        '411': *problem
        '413': *problem
        '415': *problem
        '429': *problem
        '500': *problem
        '502': *problem
        '503': *problem

  /sm-policies/{smPolicyId}/delete:
    post:
      parameters: *policy
      requestBody:
        required: true
        content:
          application/json: {schema: {x-open: true, type: object}}
      responses:
        '204': {description: Gone.}
        '307': *redirect
        '308': *redirect
        '400': *problem
        '401': *problem
        '403': *problem
        '404': *problem
        '411': *problem
        '413': *problem
        '415': *problem
        '429': *problem
        '500': *problem
        '502': *problem
        '503': *problem

components:
  schemas:
    BitRate: {type: string, pattern: '^\d+(\.\d+)? [KMGT]?bps$'}
    Ipv4Addr: {type: string, pattern: '^((25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){3}(25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)$'}

    Ambr:
      type: object
      required: [uplink, downlink]
      properties:
        uplink: {$ref: '#/components/schemas/BitRate'}
        downlink: {$ref: '#/components/schemas/BitRate'}

    SubscribedDefaultQos:
      type: object
      required: [5qi, arp]
      properties:
        5qi: {$ref: 'common-data.yaml#/components/schemas/5Qi'}
        arp: {$ref: 'common-data.yaml#/components/schemas/Arp'}
        priorityLevel: {type: integer, minimum: 1, maximum: 127}

    SmPolicyContextData:
      x-open: true
      type: object
      required: [supi, pduSessionId, pduSessionType, dnn, notificationUri, sliceInfo]
      properties:
        supi: {$ref: 'nudm-sdm.yaml#/components/schemas/UeId'}
        pduSessionId: {$ref: 'common-data.yaml#/components/schemas/PduSessionId'}
        pduSessionType: {type: string}
        dnn: {type: string}
        notificationUri: {type: string}
        sliceInfo: {$ref: 'common-data.yaml#/components/schemas/Snssai'}
        accessType: {$ref: 'common-data.yaml#/components/schemas/AccessType'}
        ipv4Address: {$ref: '#/components/schemas/Ipv4Addr'}
        subsSessAmbr: {$ref: '#/components/schemas/Ambr'}
        subsDefQos: {$ref: '#/components/schemas/SubscribedDefaultQos'}
        suppFeat: {$ref: 'common-data.yaml#/components/schemas/SupportedFeatures'}
        # Named so that a null is noticed.
        accNetChId: &object {x-open: true, type: object}
        chargEntityAddr: *object

    SmPolicyUpdateContextData:
      x-open: true
      type: object
      properties:
        repPolicyCtrlReqTriggers: {type: array, minItems: 1, items: {type: string}}
        accessType: {$ref: 'common-data.yaml#/components/schemas/AccessType'}
        ipv4Address: {$ref: '#/components/schemas/Ipv4Addr'}
        relIpv4Address: {$ref: '#/components/schemas/Ipv4Addr'}
        subsSessAmbr: {$ref: '#/components/schemas/Ambr'}
        subsDefQos: {$ref: '#/components/schemas/SubscribedDefaultQos'}

    SmPolicyDecision:
      x-open: true
      type: object
      properties:
        sessRules: &byId {x-open: true, type: object, nullable: true, minProperties: 1}
        pccRules: *byId
        qosDecs: *byId
        traffContDecs: *byId
        suppFeat: {$ref: 'common-data.yaml#/components/schemas/SupportedFeatures'}

    SmPolicyControl:
      type: object
      required: [context, policy]
      properties:
        context: {$ref: '#/components/schemas/SmPolicyContextData'}
        policy: {$ref: '#/components/schemas/SmPolicyDecision'}

    SmPolicyNotification:
      type: object
      properties:
        resourceUri: {type: string}
        smPolicyDecision: {$ref: '#/components/schemas/SmPolicyDecision'}

    TerminationNotification:
      type: object
      required: [resourceUri, cause]
      properties:
        resourceUri: {type: string}
        cause: {type: string}

    ErrorReport:
      x-open: true
      type: object
      properties:
        error: {$ref: 'common-data.yaml#/components/schemas/ProblemDetails'}
